import { join } from "node:path";
import { expect } from "vitest";
import { createProject, installed } from "../support/project.js";

const strict = {
  strict: true,
  target: "es2022",
  module: "nodenext",
  skipLibCheck: true,
  outDir: "dist",
  plugins: [{ transform: "fndeco/transformer", transformProgram: true }],
};

/** A project of `files`, which tspc has built into dist/ without a complaint. */
export async function buildStrictly(files, { compilerOptions, packages } = {}) {
  const tsconfig = { compilerOptions: { ...strict, ...compilerOptions } };
  const project = createProject({ "tsconfig.json": tsconfig, ...files }, { packages });
  const build = await project.node(join(installed("ts-patch"), "bin/tspc.js"));
  expect(build).toMatchObject({ status: 0, stdout: "" });
  return project;
}
