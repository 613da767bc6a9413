import { afterAll, beforeAll } from "vitest";
import { createProject } from "../support/project.js";
import { Editor, tsconfig } from "./tsserver.js";

export const DECORATORS = `export const keep = <F>(fn: F): F => fn;

/** Labels a function. */
export const tag = (_label: string, _level?: number) => keep;

export function later<A extends unknown[], R>(fn: (...args: A) => R) {
  return async (...args: A) => fn(...args);
}

export function cached<F extends (...args: never[]) => unknown>(fn: F) {
  return Object.assign(fn, { cache: new Map<string, number>() });
}

export const app = { route: keep, guard: tag };
`;

/**
 * Starts one server for the tests of a suite. Its project has `decorators.ts`, and empty `main.ts`,
 * `user.ts` and `script.js` for each test to fill. Returns a function that gives the editor.
 */
export function sharedEditor(toolchain, compilerOptions = {}) {
  let editor;
  beforeAll(() => {
    const project = createProject({
      "tsconfig.json": tsconfig({ checkJs: true, noEmit: true, ...compilerOptions }),
      "decorators.ts": DECORATORS,
      "main.ts": "",
      "user.ts": "",
      "script.js": "",
    });
    editor = new Editor(project, { toolchain });
  });
  afterAll(() => editor.close());
  return async (files) => {
    await editor.show({ "main.ts": "", "user.ts": "", "script.js": "", ...files });
    return editor;
  };
}
