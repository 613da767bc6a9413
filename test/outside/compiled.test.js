// Each library is built twice with the compiler: as it ships, and with every function decorated.
import { beforeAll, describe, expect, test } from "vitest";
import { compile } from "./compile.js";
import { decorate } from "./decorate.js";
import { runScenario } from "./scenario.js";
import { sourcesOf } from "./sources.js";

describe.each([
  { name: "immer", entry: "immer.js", atLeast: 70 },
  { name: "@tanstack/query-core", entry: "index.js", atLeast: 80 },
  { name: "rxjs", entry: "index.js", atLeast: 280 },
  { name: "zod", entry: "index.js", atLeast: 900 },
])("$name", ({ name, entry, atLeast }) => {
  let original, decorated;

  beforeAll(async () => {
    const shipped = sourcesOf(name);
    const { sources, counts } = decorate(shipped);
    expect(counts.decorated).toBeGreaterThan(atLeast);
    original = await compile(shipped);
    decorated = await compile(sources);
  });

  test("has the errors that it had before", () => {
    expect(decorated.errors, decorated.report).toEqual(original.errors);
  });

  test("behaves as before", async () => {
    const before = await runScenario(original.project, name, `out/${entry}`);
    const after = await runScenario(decorated.project, name, `out/${entry}`);
    expect(after.result).toEqual(before.result);
    expect([before.calls, after.calls > 100]).toEqual([0, true]);
  });
});
