import { describe, expect, test } from "vitest";
import { CLEAN, compilers, DECORATORS, errorsIn } from "./compilers.js";

const LIBRARY = `
import { cached, later, pass, withUser } from "./decorators.js";
@later export function size(text: string) { return text.length; }
@withUser export function greet(user: string, times: number) { return user.repeat(times); }
@cached export function square(n: number) { return n * n; }
@pass @pass @pass export function first<T>(items: T[]): T | undefined { return items[0]; }
@pass @later @pass export function wrap<T>(value: T) { return [value]; }
@pass export function owner(this: { id: number }) { return this.id; }
@pass export function isText(value: unknown): value is string { return typeof value === "string"; }
@cached export function assertText(value: unknown): asserts value is string { void value; }
@pass export const assertSet: (value: unknown) => asserts value = () => {};
export function echo(value: string): string;
export function echo(value: number): number;
@pass @cached @pass export function echo(value: unknown) { return value; }
@later export default function () { return true; }
@pass function registeredOnly() {}
@pass const alsoRegisteredOnly = () => {};

const watched = <F extends object>(fn: F): F & { onCall?: (count: number) => void } => fn;
@watched @later export function fetchAll<T>(items: T[]): T[] { return items.slice(0, fetchAll.limit); }
const base = 5;
fetchAll.limit = fetchAll["max size"] = base * 2;
fetchAll.one = (item: string) => fetchAll([item]);
fetchAll.onCall = undefined;
if (base) fetchAll.onCall = (count) => void count.toFixed();
if (base) fetchAll.mode = "fast"; else { fetchAll.mode = false; }
assertText.label = "text";
@pass export const getter: { (): number; raw: string } = () => 1;
getter.raw = "1";
`;

const CALLER = `
import anonymous, * as lib from "./library.js";
import { assertSet, assertText, isText } from "./library.js";
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const is = <Expected>() => <Actual>(_: Actual, ..._proof: Same<Actual, Expected> extends true ? [] : [never]) => {};

is<Promise<number>>()(lib.size("a"));
is<(times: number) => string>()(lib.greet);
is<Map<string, number>>()(lib.square.cache);
is<boolean | undefined>()(lib.first<boolean>([]));
is<Promise<string[]>>()(lib.wrap(String(1)));
is<(this: { id: number }) => number>()(lib.owner);
is<string>()(lib.echo("a"));
is<number>()(lib.echo(1));
is<Promise<boolean>>()(anonymous());
is<number>()(lib.fetchAll.limit + lib.fetchAll["max size"]);
is<Promise<string[]>>()(lib.fetchAll.one("a"));
is<((count: number) => void) | undefined>()(lib.fetchAll.onCall);
is<string | boolean>()(lib.fetchAll.mode);
is<string>()(assertText.label);
is<{ (): number; raw: string }>()(lib.getter);
// @ts-expect-error: only an assignment beside the function declares a property
lib.fetchAll.other = 1;
export function narrow(a: unknown, b: unknown, c: number[] | undefined) {
  if (isText(a)) is<string>()(a);
  assertText(b);
  is<string>()(b);
  assertSet(c);
  is<number[]>()(c);
}
// @ts-expect-error: the check itself can fail
is<number>()(lib.size("a"));
// @ts-expect-error: the implementation's signature stays hidden
lib.echo(true);
`;

const JAVASCRIPT = `
import { later, pass } from "./decorators.js";
/**
 * @template T
 * @param {T[]} items
 * @returns {T}
 */
@pass
export function first(items) { return items[0]; }
/** @type {(n: number) => number} */
@later
export const double = (n) => n * 2;
/**
 * @param {unknown} value
 * @returns {asserts value is string}
 */
@pass
export function assertText(value) { void value; }
@pass /** @param {number} n */ export function late(n) { return n; }
late.unit = "ms";
/** @param {unknown} value */
export async function use(value) {
  assertText(value);
  return value.length + first([1]).toFixed() + (await double(1).then(late)) + late.unit.trim();
}
`;

const sources = { "src/decorators.ts": DECORATORS, "src/library.ts": LIBRARY };

describe.each(compilers)("$name", (compiler) => {
  test("callers see the decorated types, with no false error under the strictest flags", async () => {
    const project = compiler.project(
      { ...sources, "src/caller.ts": CALLER, "src/plain.js": JAVASCRIPT },
      {
        noUnusedLocals: true,
        noUnusedParameters: true,
        noImplicitReturns: true,
        allowUnreachableCode: false,
        verbatimModuleSyntax: true,
        isolatedModules: true,
        erasableSyntaxOnly: true,
        allowJs: true,
        checkJs: true,
      },
    );
    expect(await project.compile()).toMatchObject(CLEAN);
  });

  test("declarations give plain TypeScript the same types", async () => {
    const library = compiler.project(
      { ...sources, "src/plain.js": JAVASCRIPT },
      { declaration: true, allowJs: true, checkJs: true },
    );
    expect(await library.compile()).toMatchObject(CLEAN);
    const declarations = ["library", "decorators", "plain"].map((name) => [
      `src/${name}.d.ts`,
      library.read(`out/${name}.d.ts`),
    ]);
    expect(declarations.join()).not.toContain("fndeco");

    const user = compiler.project(
      {
        ...Object.fromEntries(declarations),
        "src/caller.ts": CALLER,
        "src/other.ts": `import { assertText, double } from "./plain.js";
          export function f(value: unknown): Promise<number> { assertText(value); return double(value.length); }`,
      },
      { plugins: undefined, skipLibCheck: false, noEmit: true },
    );
    expect(await user.plainTsc()).toMatchObject(CLEAN);
  });

  test("under isolatedDeclarations the message says what to write, and that works", async () => {
    const head = 'import { later, pass } from "./decorators.js";\n';
    const project = compiler.project(
      {
        "src/decorators.d.ts": `export declare function pass<F>(fn: F): F;
          export declare function later<R>(fn: () => R): () => Promise<R>;`,
        "src/a.ts": `${head}@later\nexport function load(): number { return 1; }
@pass\nexport function stop(): never { throw 1; }`,
      },
      { declaration: true, isolatedDeclarations: true },
    );
    const refused = await project.compile();
    expect(errorsIn(refused).map((each) => each.split(" ")[0])).toEqual([
      "src/a.ts(3,17)",
      "src/a.ts(5,17)",
    ]);
    expect(refused.stdout).toContain("`export const load: Type = loadImpl;`");

    project.write({
      "src/a.ts": `${head}@later function loadImpl(): number { return 1; }
        export const load: () => Promise<number> = loadImpl;`,
    });
    expect(await project.compile()).toMatchObject(CLEAN);
  });
});
