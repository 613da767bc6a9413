// Decorators type a function only where the compiler would refuse it as a plain declaration, so
// whatever compiles without them keeps its types. We decide that from syntax; the checker is the oracle.
import ts from "typescript";
import { expect, test } from "vitest";
import { typesViewOf } from "../../dist/transformer/project/view-source.js";
import { createProgram } from "./routes.js";
import { patience } from "./runs.js";

const STRICT = { noImplicitAny: true, noImplicitThis: true, checkJs: true };
const IMPLICIT_ANY = [2683, 7006, 7019, 7031];

const PARAMETERS = [
  ...["", "a", "a = 1", "a = 1, b", "...a", "a = null", "a = undefined", "a = []", "a = {}"],
  ...["{}", "{ a }", "{ a = 1 }", "{ a } = {}", "{ a = 1 } = {}", "{ a } = { a: 1 }", "{ ...a }"],
  ...["{ a = 1, b }", "{ a: { b } }", "{ a: { b } = { b: 1 } }", "{ a: { b } = {} }", "{ a: {} }"],
  ...[
    "{ a, b } = { a: 1 }",
    "{ a = [] }",
    "{ a = null }",
    "{ a: [b] = [] }",
    "...[a]",
    "...[a = 1]",
  ],
  ...["[]", "[a]", "[a = 1]", "[, a]", "[...a]", "[a] = [1]", "[a] = []", "[a, b] = [1]"],
  ...[
    "[a, b = 1] = [1]",
    "[a, b] = [...'ab']",
    "[a, ...b] = [1]",
    "[, a] = [1, 2]",
    "{ length } = []",
  ],
];
const BODIES = [
  ...["this;", "() => this;", "(function () { return 1; });", "({ m() { return this; } });"],
  ...["(class { a = this; });", "({ a: this });", "'this';"],
];
const TYPESCRIPT = ["a: 1", "a?", "a: 1, b", "{ a }: { a: 1 }", "...a: 1[]", "a: any"];
const INLINE_DOCS = ["/** @type {1} */ a", "/** @type {1} */ a, b", "/** Text. */ a"];
const ABOVE = [
  ...["/** @param {*} a */", "/** @param a */", "/** @param {*} [a] */", "/** @arg {*} a */"],
  ...["/** @param {*} a\n@param {*} b */", "/** @type {(...all: any[]) => void} */"],
  ...["/* @param {*} a */", "// @ts-ignore", "// @ts-ignore\n\n// More.", "// @ts-nocheck"],
];
const FORMS = [
  (list, body) => `function f(${list}) { ${body} }`,
  (list, body) => `const f = function (${list}) { ${body} };`,
  (list) => `const f = (${list}) => {};`,
];

const cases = ["ts", "js"].flatMap((extension) =>
  FORMS.flatMap((form) => {
    const lists = [...PARAMETERS, ...(extension === "ts" ? TYPESCRIPT : INLINE_DOCS)];
    return [
      ...lists.map((list) => ["", form(list, "")]),
      ...(extension === "ts" ? BODIES : []).map((body) => ["", form("", body)]),
      ...ABOVE.flatMap((above) => ["a", "a, b", "{ c }"].map((list) => [above, form(list, "")])),
    ].map(([above, declaration]) => ({
      extension,
      plain: `${above}\nexport ${declaration}`,
      decorated: `${above}\n@d export ${declaration}`,
    }));
  }),
);

test("decorators type just the functions that have an implicit any", patience, () => {
  const nameOf = (index) => `${index}.${cases[index].extension}`;
  const sources = Object.fromEntries(cases.map(({ plain }, index) => [nameOf(index), plain]));
  const program = createProgram(sources, { noImplicitAny: true });

  const [changed, missed] = [[], []];
  cases.forEach(({ decorated, extension }, index) => {
    const errors = program.getSemanticDiagnostics(program.getSourceFile(`/src/${nameOf(index)}`));
    const viewWith = (strictness) =>
      typesViewOf({ text: decorated, fileName: nameOf(index) }, ts, strictness).mapped.text;
    const isTyped = viewWith(STRICT) !== viewWith(undefined);
    const label = `${extension}: ${decorated.trim()}`;
    if (isTyped && errors.length === 0) changed.push(label);
    if (!isTyped && errors.some(({ code }) => IMPLICIT_ANY.includes(code))) missed.push(label);
  });
  expect(changed).toEqual([]);
  // What takes a default whole is left alone, though JavaScript makes an `any[]` of this one.
  expect(missed.filter((each) => !/^js: .*(?:\ba|\}) = \[\]/.test(each))).toEqual([]);
});
