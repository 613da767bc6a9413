// The features that both editors share. Each case must get the same answer from each.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { EDITORS } from "./editors.js";
import { INLINE_FILES, inlineCases } from "./inline-cases.js";
import { IMPORT, LIBRARY as SIMPLE } from "./library.js";
import { DECORATORS } from "./shared-editor.js";

const CACHED = 'import { cached } from "./decorators.js";\n';

const LIBRARY = `${CACHED}${SIMPLE}
@cached
export function count<Item>(items: Item[], item: Item): number {
  return items.length > 0 ? count([], item) : count.cache.size;
}
`;

const APP = `import start, { count, load, pick, twice } from "./library.js";
export const first = load(count([1], 2));
export const loaders = { load };
export function run() {
  return [start(), pick(2), twice(3)];
}
`;

/** Its decorator types the parameters. */
const TYPED = `declare const route: <R>(fn: (request: { id: number }, extra: string) => R) => (a: 1, b: 2) => R;
@route
export function user(request) {
  return request.id;
}
@route
export const post = ({ id }, extra) => plain(id) + user(1, 2) + extra;
function plain(id: number) { return id; }
user(1, 2), post(1, 2);
`;

const FILES = {
  "decorators.ts": DECORATORS,
  "library.ts": LIBRARY,
  "app.ts": APP,
  "typed.ts": TYPED,
  ...INLINE_FILES,
  "main.ts": "",
  "user.ts": "",
};

const USES_OF_LOCAL = [
  "library.ts: @tag(«local».name)",
  "library.ts: function «local»(size: number): number {",
  "library.ts: return load(«local»(1));",
  "library.ts: return size && «local»(size - 1);",
];

/** The question, the file, the cursor, and the places of the answer. */
const PLACES = [
  ["definitions", "app.ts", "= lo|ad", "library.ts: export function «load»(id: number) {"],
  [
    "definitions",
    "app.ts",
    "pi|ck(2)",
    "library.ts: export function «pick»(value: number): number;",
  ],
  ["definitions", "app.ts", "sta|rt()", "library.ts: export default function «main»() {"],
  ["definitions", "app.ts", "twi|ce(3)", "library.ts: export function «twice»(amount: number) {"],
  [
    "definitions",
    "library.ts",
    "pi|ck(value: string",
    "library.ts: export function «pick»(value: unknown) {",
  ],
  [
    "definitions",
    "library.ts",
    "@lat|er",
    "decorators.ts: export function «later»<A extends unknown[], R>(fn: (...args: A) => R) {",
  ],
  [
    "definitions",
    "typed.ts",
    "po|st(1",
    "typed.ts: export const «post» = ({ id }, extra) => plain(id) + user(1, 2) + extra;",
  ],
  [
    "typeDefinitions",
    "library.ts",
    "[], it|em)",
    "library.ts: export function count<«Item»>(items: Item[], item: Item): number {",
  ],
  ["implementations", "app.ts", "pi|ck(2)", "library.ts: export function «pick»(value: unknown) {"],
  ["references", "library.ts", "function lo|cal", ...USES_OF_LOCAL],
  ["highlights", "library.ts", "function lo|cal", ...USES_OF_LOCAL],
  [
    "references",
    "app.ts",
    "sta|rt()",
    'app.ts: import «start», { count, load, pick, twice } from "./library.js";',
    "app.ts: return [«start»(), pick(2), twice(3)];",
    "library.ts: export default function «main»() {",
  ],
];

/** The direction, the file, the cursor, and each call with the name of the item at its other end. */
const CALLS = [
  [
    "Incoming",
    "app.ts",
    "= lo|ad",
    "app.ts in app.ts: export const first = «load»(count([1], 2));",
    "main in library.ts: return «load»(local(1));",
  ],
  [
    "Incoming",
    "library.ts",
    "function twi|ce",
    "load in library.ts: const doubled = «twice»(id);",
    "run in app.ts: return [start(), pick(2), «twice»(3)];",
  ],
  [
    "Incoming",
    "library.ts",
    "function |count",
    "app.ts in app.ts: export const first = load(«count»([1], 2));",
    "count in library.ts: return items.length > 0 ? «count»([], item) : count.cache.size;",
  ],
  [
    "Outgoing",
    "library.ts",
    "function ma|in",
    "load in library.ts: return «load»(local(1));",
    "local in library.ts: return load(«local»(1));",
  ],
  ["Incoming", "typed.ts", "po|st(1", "typed.ts in typed.ts: user(1, 2), «post»(1, 2);"],
  [
    "Incoming",
    "typed.ts",
    "function |plain",
    "post in typed.ts: export const post = ({ id }, extra) => «plain»(id) + user(1, 2) + extra;",
  ],
  [
    "Outgoing",
    "typed.ts",
    "const |post",
    "plain in typed.ts: export const post = ({ id }, extra) => «plain»(id) + user(1, 2) + extra;",
    "user in typed.ts: export const post = ({ id }, extra) => plain(id) + «user»(1, 2) + extra;",
  ],
];

const replaced = (text, word, to) => text.replace(new RegExp(`\\b${word}\\b`, "g"), to);

describe.each(EDITORS)("$name", ({ start }) => {
  let editor;
  beforeAll(async () => {
    editor = await start(FILES);
    await editor.open(FILES);
  });
  afterAll(() => editor.stop());

  describe("members and inline functions", () => inlineCases(() => editor));

  test.for(PLACES)("%s in %s at %s", async ([question, name, cursor, ...places]) => {
    expect(await editor[question](name, cursor)).toEqual(places);
  });

  test("a definition has its decorators around it", async () => {
    expect(await editor.aroundDefinition("app.ts", "= lo|ad")).toMatch(/^@tag[^]*doubled;\n}$/);
  });

  test("references to a decorator include its uses", async () => {
    const found = await editor.references("library.ts", '@ta|g("');
    expect(found.filter((place) => place.startsWith("library.ts"))).toEqual([
      'library.ts: @«tag»("é😀") @later',
      "library.ts: @«tag»(local.name)",
      'library.ts: import { keep, later, «tag» } from "./decorators.js";',
    ]);
  });

  test.for(CALLS)("%s calls in %s at %s", async ([direction, file, cursor, ...calls]) => {
    const found = await editor.calls(direction, file, cursor);
    expect(found.flatMap(({ name, at }) => at.map((each) => `${name} in ${each}`)).sort()).toEqual(
      calls,
    );
  });

  test("calls lead to the declarations, and to the first of several signatures", async () => {
    const callees = async (cursor) =>
      (await editor.calls("Outgoing", "app.ts", cursor)).map(({ declared }) => declared);
    expect(await callees()).toEqual([
      "library.ts: export function «load»(id: number) {",
      "library.ts: export function «count»<Item>(items: Item[], item: Item): number {",
    ]);
    expect(await callees("function |run")).toContain(
      "library.ts: export function «pick»(value: string): string;",
    );
  });

  describe("rename", () => {
    test.each([
      [
        "library.ts",
        "load",
        { "app.ts": replaced(APP, "load", "other").replace("{ other }", "{ load: other }") },
      ],
      ["library.ts", "pick", { "app.ts": replaced(APP, "pick", "other") }],
      ["library.ts", "local", {}],
      ["library.ts", "main", {}],
      ["typed.ts", "user", {}],
      ["typed.ts", "post", {}],
    ])("in %s, of %s from its declaration", async (name, word, importers) => {
      const keyword = word === "post" ? "const" : "function";
      expect(await editor.rename(name, `${keyword} |${word}`, "other")).toEqual({
        offered: word,
        texts: { [name]: replaced(FILES[name], word, "other"), ...importers },
      });
    });

    const main = (name, shorthand = name) => `${IMPORT}
/** Like {@link ${name}}. */
export function ${name}(value: string): string;
export function ${name}(value: number): number;
@tag(${name}.name, Object.keys({ ${shorthand} }).length)
export function ${name}(value: unknown): unknown {
  return value ? ${name}(0) : value;
}
export const table = { ${shorthand} };
`;
    const user = (name) => `import { ${name} } from "./main.js";\n${name}(1);\n`;

    test.each(["function lo|ad(value: string)", "lo|ad(value: unknown", "@tag(lo|ad", "? lo|ad"])(
      "from %s takes in overloads, decorators, shorthands and importers",
      async (cursor) => {
        await editor.open({ "main.ts": main("load"), "user.ts": user("load") });
        expect((await editor.rename("main.ts", cursor, "fetch")).texts).toEqual({
          "main.ts": main("fetch", "load: fetch"),
          "user.ts": user("fetch"),
        });
      },
    );

    test("of a decorator", async () => {
      const text = "const mark = <F>(f: F) => f;\n@mark @mark function f() {}\nexport {};\n";
      await editor.open({ "main.ts": text });
      expect((await editor.rename("main.ts", "@mark| f", "sign")).texts).toEqual({
        "main.ts": text.replaceAll("mark", "sign"),
      });
    });

    test.each(["def|ault", "func|tion"])(
      "of an anonymous function is refused at %s",
      async (cursor) => {
        await editor.open({ "main.ts": `${IMPORT}@keep\nexport default function () {}\n` });
        expect(await editor.rename("main.ts", cursor, "other")).toBeUndefined();
      },
    );
  });

  test("colours cover the words that the user wrote, in order", async () => {
    const [start, end] = ["@tag", "  return doubled"].map((text) => LIBRARY.indexOf(text));
    const tokens = await editor.colours("library.ts", start, end);
    expect(tokens.map((token) => token.split(" ", 2).join(" ")).join(", ")).toBe(
      "tag function, later function, load function, id parameter, " +
        "doubled variable, twice function, id parameter",
    );
  });

  test("a decorated function's name has the colour of a plain one", async () => {
    const text = `${IMPORT}${CACHED}declare const opaque: (fn: unknown) => number, typing: (fn: (n: number) => void) => 1;
@cached export function fnWithProperty() {}
@opaque async function fnAsValue() {
  @opaque function fnNested() {}
  @opaque const fnNestedArrow = () => {};
}
@opaque function fnOverloaded(a: 1): void;
function fnOverloaded(a: number) {}
@tag(fnNamed.name) @cached function fnNamed() {}
@typing function fnTyped(n) {}
@typing const fnTypedArrow = (n) => {};
@opaque export const fnArrow = () => {};
@opaque export default function fnDefault(x: unknown): asserts x {}
`;
    const coloursIn = async (text) => {
      await editor.open({ "main.ts": text });
      const tokens = await editor.colours("main.ts", 0, text.length);
      return tokens.filter((token) => /^fn\w.* declaration/.test(token));
    };
    const plain = await coloursIn(text.replace(/@\S+ /g, ""));
    expect(plain.map((token) => token.split(" ")[1])).toEqual(Array(11).fill("function"));
    expect(await coloursIn(text)).toEqual(plain);
  });

  test("a stale length draws a warning", async () => {
    const text = `declare const supply: (fn: (a: string, b: string) => void) => (b: string) => void;
@supply export function f(a: string, b: string) {}\n`;
    await editor.open({ "main.ts": text });
    expect(await editor.warnings("main.ts")).toEqual([
      {
        code: 99100,
        at: "main.ts: «@supply» export function f(a: string, b: string) {}",
        message: expect.stringMatching(/'f' takes 1 parameter,.* 2\./),
      },
    ]);
  });
});
