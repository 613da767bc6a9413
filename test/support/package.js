// The packed package, and the README's project to install it in.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { createProject, installed, root } from "./project.js";

const readme = readFileSync(join(root, "README.md"), "utf8");

/** The README's code blocks that begin with a comment naming their file. */
const readmeFiles = Object.fromEntries(
  [...readme.matchAll(/```\w+\n\/\/ (\S+)\n([^]*?)```/g)].map(([, name, text]) => [name, text]),
);

/** What the README's program prints. */
export const PRINTED = "area(2, 3) -> 6\narea 2 1\n";

const tsconfig = (more) => ({
  compilerOptions: { module: "nodenext", strict: true, rootDir: "src", outDir: "dist", ...more },
  include: ["src"],
});

/** The README's program, in a project that knows nothing of fndeco. */
export const plainProject = (files) =>
  createProject({ ...readmeFiles, "tsconfig.json": tsconfig(), ...files }, { packages: null });

/** The same with the plugin entry, as the compiler's page gives it. */
export function newProject(files) {
  const [, entry] = /```json\n([^]*?)```/.exec(
    readFileSync(join(root, "docs/compiler.md"), "utf8"),
  );
  return plainProject({ "tsconfig.json": tsconfig(JSON.parse(entry).compilerOptions), ...files });
}

export async function succeed(project, command, ...args) {
  const result = await project.run(command, args);
  expect(result.status, result.stdout + result.stderr).toBe(0);
  return result.stdout;
}

/** A package at the version that the checkout has. */
export const tested = (name) =>
  `${name}@${JSON.parse(readFileSync(join(installed(name), "package.json"), "utf8")).version}`;

/** The path of a tarball of the present build. To build again would change files that tests are reading. */
export async function pack() {
  const packing = createProject({}, { packages: null });
  const printed = await succeed(packing, "npm", "pack", "--silent", "--ignore-scripts", root);
  return packing.path(printed.trim().split("\n").at(-1));
}
