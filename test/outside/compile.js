import { command6 } from "../compiler/compilers.js";
import { installed } from "../support/project.js";
import { DECORATOR_TYPE } from "./decorate.js";
import { isTest } from "./sources.js";

const OPTIONS = {
  module: "commonjs",
  moduleResolution: "bundler",
  lib: ["esnext", "dom"],
  types: ["node"],
  typeRoots: [installed("@types")],
  rewriteRelativeImportExtensions: true,
  declaration: true,
};

/** Builds a library with `fndeco tsc`. An error is `file:line TScode`, since columns shift. */
export async function compile(sources) {
  const library = Object.entries(sources).filter(([path]) => !isTest(path));
  const project = command6.project(
    { ...Object.fromEntries(library), "package.json": {}, "src/globals.d.ts": DECORATOR_TYPE },
    OPTIONS,
  );
  const { stdout, stderr } = await project.compile();
  if (stderr) throw new Error(stderr);
  const found = stdout.matchAll(/^(?:(\S+)\((\d+),\d+\): )?error (TS\d+)/gm);
  const errors = Array.from(found, ([, file, line, code]) => `${file}:${line} ${code}`);
  return { project, errors, report: stdout };
}
