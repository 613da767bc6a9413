// Members and inline functions through the real compilers: errors, declarations and maps.
import { readFileSync } from "node:fs";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { describe, expect, test } from "vitest";
import { CLEAN, command7, DECORATORS, errorsIn, tspc5, tspc6 } from "./compilers.js";

const IMPORT = 'import { later, numeric, pass, textual, withUser } from "./decorators.js";\n';

const FAULTS = `${IMPORT}export const actions = {
  @pass
  @numeric
  save(text: string) { return text; },
  @textual size: (text) => text.missing.length + "",
  // @ts-expect-error: only this layer does not fit
  @numeric
  @textual
  other(text) { return text; },
};
export const count: number = @pass () => 1;
[1].map(@textual @numeric (n) => n);
export const fine = @withUser @pass (user: string, n: number) => user.repeat(n);
@later @unknown export default () => {};
`;

const DECORATED = `${IMPORT}export const actions = {
  /** Saves it. */
  @later @withUser
  save(user: string, id: number) { return user + id; },
  @numeric double: (n) => n * 2,
};
export class Store { load = @later <T>(value: T) => value; }
@textual
export default (text) => text.trim();
export function fail() {
  return [0].map(@pass () => { throw new Error("inside"); });
}
`;

const BY_HAND = `${IMPORT}export const actions = {
  /** Saves it. */
  save: later(withUser(function (user: string, id: number) { return user + id; })),
  double: numeric((n) => n * 2),
};
export class Store { load = later(<T>(value: T) => value); }
export default textual((text) => text.trim());
export function fail() {
  return [0].map(pass(() => { throw new Error("inside"); }));
}
`;

/** The place in the source of the first `word` of an emitted file, as `line:column`. */
function originOf(project, path, word) {
  const lines = project.read(path).split("\n");
  const line = lines.findIndex((each) => each.includes(word));
  const place = { line: line + 1, column: lines[line].indexOf(word) };
  const found = originalPositionFor(new TraceMap(project.read(`${path}.map`)), place);
  return `${found.line}:${found.column}`;
}

describe.each([tspc5, tspc6, command7])("$name", (compiler) => {
  test("reports a misfit at its `@`, and any other error where it is", async () => {
    const project = compiler.project({ "src/decorators.ts": DECORATORS, "src/a.ts": FAULTS });
    expect(errorsIn(await project.compile("--noEmit"))).toEqual([
      "src/a.ts(4,3) TS2345",
      "src/a.ts(6,33) TS2339",
      "src/a.ts(12,31) TS2322",
      "src/a.ts(13,9) TS2345",
      "src/a.ts(13,10) TS2345",
      "src/a.ts(15,9) TS2693",
    ]);
  });

  test("a whole program of each form compiles under `strict`, and prints what it must", async () => {
    const names = ["default-arrow", "inline", "object-members"];
    const read = (file) =>
      readFileSync(new URL(`inline-programs/${file}`, import.meta.url), "utf8");
    const sources = names.map((name) => [`src/${name}.ts`, read(`${name}.ts`)]);
    const project = compiler.project(Object.fromEntries(sources));
    expect(await project.compile()).toMatchObject(CLEAN);
    for (const name of names) {
      expect((await project.node(`out/${name}.js`)).stdout).toBe(read(`${name}.out`));
    }
  });

  test("declares what the calls by hand do, and maps to the user's text", async () => {
    const main = `import trim, { actions, Store } from "./a.js";
      console.log(await actions.save(1), actions.double(2), await new Store().load(3), trim(" 4"));`;
    const project = compiler.project(
      {
        "src/decorators.ts": DECORATORS,
        "src/a.ts": DECORATED,
        "src/hand.ts": BY_HAND,
        "src/main.ts": main,
      },
      { declaration: true, declarationMap: true, sourceMap: true },
    );
    expect(await project.compile()).toMatchObject(CLEAN);
    expect(await project.node("out/main.js")).toMatchObject({ stdout: "user1 4 3 4\n" });
    const declared = (name) => project.read(`out/${name}.d.ts`).replace(/\/\/# .*/, "");
    expect(declared("a")).toContain("/** Saves it. */");
    expect(declared("a")).toBe(declared("hand"));
    expect(originOf(project, "out/a.d.ts", "load")).toBe("8:21");
    expect(originOf(project, "out/a.js", "save")).toBe("5:2");
    expect(originOf(project, "out/a.js", "withUser(")).toBe("4:10");
    expect(originOf(project, "out/a.js", "throw new")).toBe("12:31");
  });
});
