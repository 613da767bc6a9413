import { createContext, runInContext } from "node:vm";
import { fileURLToPath } from "node:url";
import * as esbuild from "esbuild";
import { rollup } from "rollup";
import { describe, expect, test } from "vitest";

const entry = fileURLToPath(new URL("../../dist/src/runtime/index.js", import.meta.url));

// Rollup is not told that the package is free of side effects, so the code itself has to show it.
const bundlers = {
  async esbuild(contents) {
    const { outputFiles } = await esbuild.build({
      stdin: { contents, resolveDir: import.meta.dirname },
      bundle: true,
      write: false,
      format: "esm",
      platform: "browser",
    });
    return outputFiles[0].text;
  },
  async rollup(contents) {
    const bundle = await rollup({
      input: "main",
      plugins: [
        {
          name: "main",
          resolveId: (id) => (id === "main" ? id : null),
          load: (id) => (id === "main" ? contents : null),
        },
      ],
      onwarn(warning) {
        if (warning.code !== "EMPTY_BUNDLE") throw new Error(warning.message);
      },
    });
    return (await bundle.generate({ format: "es" })).output[0].code;
  },
};

/** For each export, a piece of code that it has and no other. */
const signs = {
  memoize: "function rememberCalls",
  retry: "function retryCalls",
  timeout: "TimeoutError",
  debounce: "function debounceCalls",
  throttle: "function throttleCalls",
  concurrency: "function limitRunning",
  standard: "function decorateAsMember",
  logged: "function logCalls",
  timed: "function timeCalls",
  rateLimit: "RateLimitError",
  ensure: "EnsureError",
  locked: "LockBusyError",
  callable: "function exposeMembers",
  tap: "function tap(",
  decorator: "function positional(",
  withLength: "function withLength(",
  unwrap: "function unwrap(",
};

describe.each(Object.entries(bundlers))("%s", (_, bundle) => {
  test.each(Object.keys(signs))("importing %s brings none of the others", async (name) => {
    const code = await bundle(`export { ${name} } from ${JSON.stringify(entry)};`);
    expect(Object.keys(signs).filter((other) => code.includes(signs[other]))).toEqual([name]);
  });

  test("importing and using nothing brings nothing", async () => {
    const code = await bundle(`import { memoize } from ${JSON.stringify(entry)};`);
    expect(code.trim()).toBe("");
  });
});

test("runs with no globals but the language's, console and performance", async () => {
  const code = await bundlers.rollup(`
    import { ensure, locked, logged, memoize, rateLimit, timed } from ${JSON.stringify(entry)};
    const layers = [memoize({ ttlMs: 1000 }), ensure(3), locked, rateLimit({ windowMs: 1 }), timed, logged];
    const owner = { sum: layers.reduce((fn, decorate) => decorate(fn), function sum([a, b]) { return a + b; }) };
    owner.sum([1, 2]);`);
  const lines = [];
  const context = createContext({ console: { log: (line) => lines.push(line) }, performance });
  runInContext(`"use strict"; delete globalThis.FinalizationRegistry; ${code}`, context);
  expect(lines).toEqual([expect.stringMatching(/^sum took/), "sum([1, 2]) -> 3"]);
});

test("waits, flushes and gives up with no globals but those and the timers", async () => {
  const code = await bundlers.rollup(`
    import { concurrency, debounce, timeout } from ${JSON.stringify(entry)};
    const stuck = (id) => new Promise(() => console.log(id));
    const single = timeout({ ms: 1, cancel: true })(concurrency({ max: 1 })(stuck));
    const save = debounce({ waitMs: 600_000 })(console.log);
    save("saved");
    globalThis.done = Promise.allSettled([save.flush(), single("first"), single("second")]);`);
  const lines = [];
  const console = { log: (line) => lines.push(line) };
  const context = createContext({ console, performance, setTimeout, clearTimeout });
  runInContext(`"use strict"; ${code}`, context);
  const errors = (await context.done).map(({ reason }) => reason?.name);
  expect([lines, [...errors]]).toEqual([
    ["saved", "first"],
    [undefined, "TimeoutError", "TimeoutError"],
  ]);
});
