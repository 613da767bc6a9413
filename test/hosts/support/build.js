import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { serialize } from "node:v8";
import { expect } from "vitest";
import { createProject, installed, SHORT_RUN } from "../../support/project.js";

export const compilerOptions = {
  strict: true,
  target: "es2022",
  module: "esnext",
  moduleResolution: "bundler",
  lib: ["es2023"],
  types: [],
  skipLibCheck: true,
  rootDir: ".",
};

/** Takes away what the test runner adds to the environment, which Vite would act on. */
export const USER_ENV = { NODE_ENV: undefined, VITEST: undefined, TEST: undefined };

/** `@loud` appends "!" to a function's result, so a dropped decorator shows in the output. */
export const LOUD = "const loud = (fn: () => string) => () => `${fn()}!`;\n";

/** A program that prints "hi!", or "hi" if its decorator is dropped. */
export const GREETING = `${LOUD}@loud\nfunction greet() {\n  return "hi";\n}\nconsole.log(greet());\nexport {};\n`;

/** A TypeScript project. Declaring `console` spares every compiler the DOM's typings. */
export function typeScriptProject(files, moreOptions = {}, packages = {}) {
  return createProject(
    {
      "tsconfig.json": {
        compilerOptions: { ...compilerOptions, ...moreOptions },
        exclude: ["out"],
      },
      "globals.d.ts": "declare const console: { log(...values: unknown[]): void };\n",
      ...files,
    },
    { packages: { tslib: installed("tslib"), ...packages } },
  );
}

/** Builds `job.entries` into out/ with one of bundlers.js: `{ errors, warnings, … }`. */
export async function build(project, host, job = {}) {
  rmSync(project.path("out"), { recursive: true, force: true });
  project.write({
    "job.bin": serialize({ host, entries: { main: "main.ts" }, sourcemap: false, ...job }),
  });
  const driver = fileURLToPath(new URL("drive.js", import.meta.url));
  const { status, stderr } = await project.run(process.execPath, [...SHORT_RUN, driver], {
    env: USER_ENV,
  });
  expect(status, stderr).toBe(0);
  return { ...JSON.parse(project.read("result.json")), stderr };
}

/** What a built entry prints. */
export async function printed(project, name = "main") {
  const { stdout, stderr } = await project.node(`out/${name}.js`);
  return stdout + stderr;
}

/** Builds with no error or warning, and gives what the entry `main` prints. */
export async function buildAndRun(project, host, job) {
  expect(await build(project, host, job)).toMatchObject({ errors: [], warnings: [] });
  return printed(project);
}

/** Retries `check` until it passes. The limit is only there to end a test that has failed. */
export async function eventually(check) {
  const limit = Date.now() + 90_000;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > limit) throw error;
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
  }
}
