import { describe, expect, test } from "vitest";
import { wrappedByHand } from "../support/by-hand.js";
import { CLEAN, command6, command7, errorsIn, tspc5, tspc6 } from "./compilers.js";

const DECORATORS = `
export interface Request { id: number; tags: [string, boolean] }
export declare const route: (path: string) => <R>(fn: (request: Request) => R) => (id: number) => R;
export declare const reply: (fn: (request: Request) => { kind: "text" | "json" }) => () => string;
export declare const same: <F extends (...args: never[]) => unknown>(fn: F) => F;
export declare const through: <A extends unknown[], R>(fn: (...args: A) => R) => (...args: A) => R;
export declare const pair: <R>(fn: (text: string, count: number) => R) => R;
export declare const method: <R>(fn: (this: Request, count: number) => R) => R;
export declare const counter: (fn: (count: number) => number) => (count: number) => number;
export declare const loose: (fn: any) => number;
export declare const app: { at<This, R>(this: This, fn: (owner: This) => R): R };
export declare function either<R>(fn: (a: string) => R, extra: 1): [R];
export declare function either<R>(fn: (a: number, b: number) => R): R[];
`;
const IMPORT = `import { app, counter, either, loose, method, pair, reply, route, same, through } from "../decorators.js";`;

// Each result holds its parameters, so the declarations show their types.
const TYPED = `${IMPORT}
@route("/")
export function plain(request) { return request; }
@same
@route("/")
export async function destructured({ id, tags: [tag, isSet] }) { return { id, tag, isSet }; }
@pair
export function* rest(...values) { yield values; }
@pair
export function mixed(text: string, count) { return [text, count] as const; }
@pair
export function withDefault(text, count = 1) { return [text, count] as const; }
@method
export function owner(count) { return [this, count] as const; }
@method
export function onlyThis() { return this.id; }
@route("/")
@through
@same
export function throughGenerics(request) { return request.tags; }
@reply
export function literalResult(request) { return { kind: request.id ? "text" : "json" }; }
@route("/")
export const arrow = ({ id }) => id;
@route("/")
export const bare = async request => request.id;
@route("/")
export const expression = (function own(request) { return request.id; });
@counter
export function recursive(count): number { return count && recursive(count - 1); }
@app.at
export function fromThis(owner) { return owner; }
@either
export function overloaded(a, b) { return [a, b]; }
@loose
export function untyped(value, { part }, ...others) { return [value, part, others]; }
@route("/")
export function wrongUse(request) { return request.missing; }
`;

const JAVASCRIPT = `${IMPORT}
@route("/")
export function plain(request) { return request.id; }
@pair
export const partly = (/** @type {string} */ text, count) => ({ text, count });
`;

// Forms that no hand-written call has.
const OTHERS = `${IMPORT}
@route(named.name)
export function named(request) { return request.id; }
@route("/")
export function extended(request) { return request.id; }
extended.label = "text";
@route("/")
export default function (request) { return request.id; }
/** @param {string} text */
@pair
export function documented(text, count) { return { text, count }; }
export const results = [named(1), extended(1), extended.label.length, documented.count];
`;

const MISFITS = `${IMPORT}
@same
@counter
export function inner(count) { return String(count); }
@counter
@route("/")
export const outer = (request) => request.tags;
// @ts-expect-error
@counter
@route("/")
export function silencedOuter(request) { return request.tags; }
@same
// @ts-expect-error
@counter
export function silencedInner(count) { return String(count); }
@counter
export function overloads(count: number): number;
export function overloads(count) { return count; }
`;

// All of these compile as plain declarations, where `pair` has no say in their types.
const UNCHANGED = {
  "src/same/annotated.ts": `${IMPORT}
@pair export function defaults(text = "" as unknown, count = 0 as unknown) { return [text, count]; }
@route("/") export function pattern({ id = 0 as unknown }) { return [id]; }
@pair export const annotated: (text: unknown) => unknown[] = (text) => [text];
@pair export const cast = ((text) => [text]) satisfies (text: unknown) => unknown[];
@pair
// @ts-expect-error
export function silenced(text) { return [text]; }
`,
  "src/same/unchecked.ts": `// @ts-nocheck\n${IMPORT}\n@pair export function f(text) { return [text]; }`,
  "src/same/unchecked-script.js": `${IMPORT}\n@pair export function f(text) { return [text]; }`,
  "src/same/documented.js": `// @ts-check\n${IMPORT}
/** @param {unknown} text */
@pair export function tagged(text) { return [text]; }
/** @type {(text: unknown) => unknown[]} */
@pair export const whole = (text) => [text];
`,
};

const OPTIONS = { declaration: true, allowJs: true };
const withoutColumns = (errors) => errors.map((each) => each.replace(/^src\/[\w-]+\/|,\d+/g, ""));
const typesIn = (text) =>
  Object.fromEntries([...text.matchAll(/const (\w+): (.*);/g)].map((each) => each.slice(1)));

describe.each([tspc5, tspc6, command6, command7])("$name", (compiler) => {
  test("a decorator types what would be an implicit any, and nothing else", async () => {
    const checked = (text) => `// @ts-check\n${text}`;
    const project = compiler.project(
      {
        "src/decorators.ts": DECORATORS,
        "src/decorated/typed.ts": TYPED,
        "src/decorated/script.js": checked(JAVASCRIPT),
        "src/by-hand/typed.ts": wrappedByHand(TYPED),
        "src/by-hand/script.js": checked(wrappedByHand(JAVASCRIPT)),
        "src/other/forms.ts": OTHERS,
        "src/other/forms-script.js": checked(OTHERS),
        "src/other/misfits.ts": MISFITS,
        ...UNCHANGED,
      },
      OPTIONS,
    );
    const errors = errorsIn(await project.compile());
    const under = (folder) => errors.filter((each) => each.startsWith(`src/${folder}/`));

    expect(project.read("src/by-hand/typed.ts")).not.toContain("@");
    expect(withoutColumns(under("decorated"))).toEqual(withoutColumns(under("by-hand")));
    expect(under("decorated")).toEqual([
      "src/decorated/typed.ts(36,25) TS7006",
      "src/decorated/typed.ts(36,34) TS7031",
      "src/decorated/typed.ts(36,42) TS7019",
      "src/decorated/typed.ts(38,52) TS2339",
    ]);
    for (const name of ["typed", "script"]) {
      expect(project.read(`out/decorated/${name}.d.ts`)).toBe(
        project.read(`out/by-hand/${name}.d.ts`),
      );
    }
    expect(typesIn(project.read("out/decorated/typed.d.ts"))).toMatchObject({
      mixed: "readonly [string, number]",
      onlyThis: "number",
      arrow: "(id: number) => number",
    });

    expect(under("other")).toEqual([
      "src/other/misfits.ts(3,1) TS2345",
      "src/other/misfits.ts(5,1) TS2345",
      "src/other/misfits.ts(18,27) TS7006",
    ]);
    for (const name of ["forms", "forms-script"]) {
      expect(typesIn(project.read(`out/other/${name}.d.ts`)).results).toBe("number[]");
    }

    expect(under("same")).toEqual([]);
    const unchanged = (name) => typesIn(project.read(`out/same/${name}.d.ts`));
    expect(unchanged("annotated")).toEqual({
      defaults: "unknown[]",
      pattern: "(id: number) => unknown[]",
      annotated: "unknown[]",
      cast: "unknown[]",
      silenced: "any[]",
    });
    expect(unchanged("documented")).toEqual({ tagged: "unknown[]", whole: "unknown[]" });
    expect([unchanged("unchecked"), unchanged("unchecked-script")]).toEqual([
      { f: "any[]" },
      { f: "any[]" },
    ]);
  });

  test("it goes by noImplicitAny, with the compiler's own default, also in a later build", async () => {
    const project = compiler.project({
      "src/decorators.ts": DECORATORS,
      "src/a/main.ts": `${IMPORT}\n@pair export function f(text) { return [text]; }`,
    });
    const typeWith = async (options) => {
      project.write({
        "tsconfig.json": compiler.config({ ...OPTIONS, incremental: true, ...options }),
      });
      expect(await project.compile()).toMatchObject(CLEAN);
      return typesIn(project.read("out/a/main.d.ts")).f;
    };
    expect(await typeWith({ noImplicitAny: false })).toBe("any[]");
    expect(await typeWith({ strict: undefined })).toBe(compiler === tspc5 ? "any[]" : "string[]");
  });

  test("no generated name is in a message about a file that imports a decorated function", async () => {
    const project = compiler.project({
      "src/library.ts": `// With $fndeco in its text, this file has a marker of its own.
declare const keep: <F>(fn: F) => F;
@keep export function box<T>(value: T) { class Box { value = value; } return new Box(); }`,
      "src/main.ts": `import { box } from "./library.js";\nexport const boxes: ReturnType<typeof box<number>>[] = [box("")];`,
    });
    const { stdout } = await project.compile();
    expect(stdout).toMatch(/^src\/main.ts.*Type '(box(<string>)?\.)?Box' is not assignable/);
    expect(stdout).not.toContain("$");
  });
});
