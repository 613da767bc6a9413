import { command6 } from "../compiler/compilers.js";
import { installed } from "../support/project.js";
import { DECORATOR_TYPE } from "./decorate.js";
import { isTest } from "./sources.js";

const TYPINGS = {
  lib: ["esnext", "dom"],
  types: ["node"],
  typeRoots: [installed("@types")],
  rewriteRelativeImportExtensions: true,
};
const OPTIONS = { module: "commonjs", moduleResolution: "bundler", declaration: true };

/** Builds a library with `fndeco tsc`. An error is `file:line TScode`, since columns shift. */
export async function compile(sources, compiler = command6, options = OPTIONS) {
  const library = Object.entries(sources).filter(([path]) => !isTest(path));
  const manifest = options.module === "commonjs" ? {} : { type: "module" };
  const project = compiler.project(
    {
      ...Object.fromEntries(library),
      "package.json": manifest,
      "src/globals.d.ts": DECORATOR_TYPE,
      "src/planted.ts": 'export const planted: number = "";\n',
    },
    { ...TYPINGS, ...options },
  );
  const { stdout, stderr } = await project.compile();
  if (stderr) throw new Error(stderr);
  const found = stdout.matchAll(/^(?:(\S+)\((\d+),\d+\): )?error (TS\d+)/gm);
  const errors = Array.from(found, ([, file, line, code]) => `${file}:${line} ${code}`);
  // An error in the options or the syntax would end both runs early, with equal reports.
  if (!errors.includes("src/planted.ts:1 TS2322")) throw new Error(`Not checked:\n${stdout}`);
  return { project, errors, report: stdout };
}
