// Types and errors that differ from the hand-written call's, or once could.
import { beforeAll, describe, expect, test } from "vitest";
import { wrappedByHand } from "../support/by-hand.js";
import { installed } from "../support/project.js";
import { CLEAN, command7, errorsIn, tspc5, tspc6 } from "./compilers.js";

const UNIONS = `// A decorator may give a type guard any type, a union too.
const whenOn = <F>(fn: F): F | undefined => (Date.now() > 0 ? fn : undefined);

@whenOn
function isText(value: unknown): value is string {
  return typeof value === "string";
}

const value: unknown = "abc";
if (isText !== undefined && isText(value)) console.log(value.length);

@whenOn
function assertText(value: unknown): asserts value is string { void value; }
@whenOn
function fail(): never { throw new Error(); }
@whenOn
const annotated: () => number = () => 1;
console.log(assertText?.name.length, fail?.length, annotated?.().toFixed());
// @ts-expect-error: it may be missing
void fail.name;
export {};
`;

const UNION_IN_JAVASCRIPT = `/** @type {<F>(fn: F) => F | undefined} */
const whenOn = (fn) => fn;
/** @returns {never} */
@whenOn
function fail() { throw new Error(); }
export const length = fail?.length;
`;

const KIT = `import { z } from "zod";
type Status = "ok" | "down";
declare function health(fn: () => { status: "ok" }): void;
declare function aliased(fn: () => Promise<{ status: Status }>): void;
declare function pair(fn: () => [number, string]): void;
declare function counted(fn: () => number): void;
declare function picky(fn: (status: Status) => void): void;
const schema = z.function({ input: [z.string()], output: z.object({ ok: z.literal(true) }) });
`;

const WIDENED = `@health
function check()RESULT({ status: "ok" }) { return { status: "ok" }; }
@aliased
const later = async ()RESULT(Promise<{ status: Status }>) => ({ status: "ok" });
@pair
function both()RESULT([number, string]) { return [1, "a"]; }
@schema.implement
function parsed(text: string)RESULT({ ok: true }) { return { ok: true }; }
`;
const RESULT = /RESULT\((.*?)\)(?= [{=])/g;

const MISFITS = `@counted
function wrong() { return "a"; }
@health
function written(): { status: string } { return { status: "ok" }; }
@picky
function parameter(status: "ok") {}
`;

describe.each([tspc5, tspc6, command7])("$name", (compiler) => {
  test("a guard, an assertion or a `never` function may be decorated into a union", async () => {
    const byHand = wrappedByHand(UNIONS.replace(": () => number", ""));
    const project = compiler.project(
      { "src/decorated.ts": UNIONS, "src/hand.ts": byHand, "src/plain.js": UNION_IN_JAVASCRIPT },
      { allowJs: true, checkJs: true, declaration: true },
    );
    expect(await project.compile()).toMatchObject(CLEAN);
    for (const twin of ["decorated", "hand"]) {
      expect((await project.node(`out/${twin}.js`)).stdout).toMatch(/^3\n\d+ 0 1\n$/);
    }
  });

  describe("a widened result", () => {
    let errors;
    beforeAll(async () => {
      const bare = WIDENED.replace(RESULT, "");
      const project = compiler.project(
        {
          "src/bare.ts": KIT + bare,
          "src/hand.ts": KIT + wrappedByHand(bare),
          "src/written.ts": KIT + WIDENED.replace(RESULT, ": $1"),
          "src/misfits.ts": KIT + MISFITS,
        },
        { noEmit: true },
      );
      project.link({ zod: installed("zod", "web-libraries") });
      errors = (await project.compile()).stdout.split("\n").filter((line) => /^src/.test(line));
    });
    const advisedIn = (file) =>
      errors
        .filter((line) => line.startsWith(`src/${file}.ts`))
        .map((line) => /If '(\w+)' returns a literal.*write its return type/.exec(line)?.[1]);

    test("is an error that says to write the return type", () => {
      expect(advisedIn("bare")).toEqual(["check", "later", "both", "parsed"]);
    });

    test("compiles with that type, as the hand-written call does without", () => {
      expect([...advisedIn("written"), ...advisedIn("hand")]).toEqual([]);
    });

    test("is not blamed for another misfit", () => {
      expect(advisedIn("misfits")).toEqual([undefined, undefined, undefined]);
    });
  });

  test("a decorator that needs parentheses draws that error alone", async () => {
    const project = compiler.project({
      "src/a.ts": "@d<string> function f() {}",
      "src/b.ts": "@d<string> @e const g = () => {};",
      "src/c.ts": "@list[0] function h() {}",
    });
    const result = await project.compile();
    expect(errorsIn(result)).toEqual([
      "src/a.ts(1,1) TS99021",
      "src/b.ts(1,1) TS99021",
      "src/c.ts(1,1) TS99023",
    ]);
    expect(result.stdout).toContain("`@(list[0])`");
  });
});
