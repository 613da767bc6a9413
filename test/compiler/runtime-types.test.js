import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProject, installed, root } from "../support/project.js";

const compilerOptions = {
  strict: true,
  exactOptionalPropertyTypes: true,
  module: "nodenext",
  target: "es2022",
  // The published declarations are checked too, with neither Node's types nor the DOM's.
  lib: ["es2022"],
  types: [],
  skipLibCheck: false,
  declaration: true,
  emitDeclarationOnly: true,
  outDir: "out",
};

const compilers = {
  5: installed("typescript", "typescript-5"),
  6: installed("typescript"),
  7: installed("typescript", "typescript-7"),
};

const cases = Object.keys(compilers).flatMap((version) => [
  { version, experimentalDecorators: false },
  { version, experimentalDecorators: true },
]);

test.each(cases)(
  "the types hold under TypeScript $version, experimentalDecorators: $experimentalDecorators",
  async ({ version, experimentalDecorators }) => {
    const tsconfig = { compilerOptions: { ...compilerOptions, experimentalDecorators } };
    const project = createProject({ "tsconfig.json": tsconfig }, { packages: null });
    cpSync(join(import.meta.dirname, "runtime-types"), project.folder, { recursive: true });
    // Copied, not linked: through a link, declarations could name a type by its file's real path.
    for (const part of ["package.json", "dist/src/runtime"]) {
      cpSync(join(root, part), project.path("node_modules/fndeco", part), { recursive: true });
    }

    const { status, stdout } = await project.node(join(compilers[version], "bin/tsc"));
    expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
    expect(project.read("out/signatures.d.ts")).toContain('import("fndeco/runtime").Memoized');
  },
);
