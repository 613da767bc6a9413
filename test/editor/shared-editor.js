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

const EMPTY = { "main.ts": "", "user.ts": "", "script.js": "", "page.tsx": "" };

/**
 * Starts one server for the tests of a suite, on a project with `decorators.ts`. Returns a function
 * that fills some of the other files, empties the rest and gives the editor.
 */
export function sharedEditor(toolchain) {
  let editor;
  beforeAll(() => {
    const config = tsconfig({ checkJs: true, noEmit: true, jsx: "preserve" });
    const project = createProject({
      "tsconfig.json": config,
      "decorators.ts": DECORATORS,
      ...EMPTY,
    });
    editor = new Editor(project, { toolchain });
  });
  afterAll(() => editor.close());
  return async (files) => {
    await editor.show({ ...EMPTY, ...files });
    return editor;
  };
}
