// The oracle for a function with unannotated parameters is the call written by hand, errors included.
import fc from "fast-check";
import ts from "typescript";
import { expect, test } from "vitest";
import { wrappedByHand } from "../support/by-hand.js";
import { createProgram, emit } from "./routes.js";
import { batches, patience } from "./runs.js";

const DECORATORS = {
  same: "<F>(fn: F) => F",
  bounded: "<F extends (item: Item, count: number) => unknown>(fn: F) => F",
  through: "<A extends unknown[], R>(fn: (...args: A) => R) => (...args: A) => R",
  later: "<A extends unknown[], R>(fn: (...args: A) => R) => (...args: A) => Promise<R>",
  supplies: "<A extends unknown[], R>(fn: (item: Item, ...args: A) => R) => (...args: A) => R",
  route: "<R>(fn: (this: Item, item: Item, count: number) => R) => (item: Item) => R",
  exact: "<const R>(fn: (item: Item, count?: 1 | 2) => R) => (item: Item, count: number) => R",
  either:
    "{ (fn: (item: Item) => string): () => string; <R>(fn: (item: Item, count: number) => R): R }",
  loose: "(fn: any) => (item: Item) => void",
};
const KIT = [
  "interface Item { id: number; tags: [string, boolean] }",
  ...Object.entries(DECORATORS).map(([name, type]) => `declare const ${name}: ${type};`),
].join("\n");

/** Each list, with the names that it binds. */
const PARAMETERS = {
  item: "item",
  "item, count": "item, count",
  "item: Item, count": "item, count",
  "item, count = 1": "item, count",
  "item, count?": "item, count",
  "{ id, tags: [tag] }": "id, tag",
  "{ id = 0, tags }, count": "id, tags, count",
  "...all": "all",
  "item, ...others": "item, others",
};
const FORMS = [
  (list, result) => `function f(${list}) { return ${result}; }`,
  (list, result) => `function f(${list}) { return [this, ${result}]; }`,
  (list, result) => `async function f(${list}) { return ${result}; }`,
  (list, result) => `function* f(${list}) { yield ${result}; }`,
  (list, result) => `function f<T>(${list}) { return ${result}; }`,
  (list, result) => `const f = (${list}) => (${result});`,
  (list, result) => `const f = async (${list}) => { return ${result}; };`,
  (list, result) => `const f = function (${list}) { return ${result}; };`,
];

const modules = fc
  .record({
    stack: fc.array(fc.constantFrom(...Object.keys(DECORATORS)), { minLength: 1, maxLength: 3 }),
    list: fc.constantFrom(...Object.keys(PARAMETERS)),
    form: fc.constantFrom(...FORMS),
  })
  .map(({ stack, list, form }) => {
    const declaration = form(list, `{ kind: "text", ${PARAMETERS[list]} }`);
    return [...stack.map((name) => `@${name}`), `export ${declaration}\n`].join("\n");
  });

/** Each gives the decorated statement, and the one written by hand. `call` wraps a function. */
const INLINE_FORMS = [
  (signs, call, list, body) => [
    `const f = ${signs} (${list}) => ${body};`,
    `const f = ${call(`(${list}) => ${body}`)};`,
  ],
  (signs, call, list, body) => [
    `default [${signs} async function <T>(${list}) ${body}];`,
    `default [${call(`async function <T>(${list}) ${body}`)}];`,
  ],
  (signs, call, list, body) => [
    `const o = { id: 1, ${signs} f(${list}) { void this.id; ${body} } };`,
    `const o = { id: 1, f: ${call(`function (${list}) { void this.id; ${body} }`)} };`,
  ],
  (signs, call, list, body) => [
    `const o = { ${signs} f: (${list}) => ${body} } satisfies { f: (item: Item) => unknown };`,
    `const o = { f: ${call(`(${list}) => ${body}`)} } satisfies { f: (item: Item) => unknown };`,
  ],
  (signs, call, list, body) => [
    `const all = ([] as Item[]).map(${signs} (${list}) => ${body});`,
    `const all = ([] as Item[]).map(${call(`(${list}) => ${body}`)});`,
  ],
  (signs, call, list, body) => [
    `class C { id = 1; f = ${signs} (${list}) => { void this.id; ${body} }; }`,
    `class C { id = 1; f = ${call(`(${list}) => { void this.id; ${body} }`)}; }`,
  ],
];
const TYPED_PARAMETERS = { ...PARAMETERS, "item: Item": "item", "": "" };

const inlineTwins = fc
  .record({
    stack: fc.array(fc.constantFrom(...Object.keys(DECORATORS)), { minLength: 1, maxLength: 3 }),
    list: fc.constantFrom(...Object.keys(TYPED_PARAMETERS)),
    form: fc.constantFrom(...INLINE_FORMS),
  })
  .map(({ stack, list, form }) => {
    const signs = stack.map((name) => `@${name}`).join(" ");
    const call = (value) => stack.reduceRight((inner, name) => `${name}(${inner})`, value);
    const body = `{ return { kind: "text", ${TYPED_PARAMETERS[list]} }; }`;
    return form(signs, call, list, body).map((text) => `export ${text}\n`);
  });

/** Each module's declarations and error codes. A misfit's place differs on purpose. */
function verdicts(texts) {
  const sources = Object.fromEntries(texts.map((text, index) => [`${index}.ts`, text]));
  const program = createProgram({ ...sources, "decorators.ts": KIT }, { noImplicitAny: true });
  const errors = ts.getPreEmitDiagnostics(program);
  const written = emit(program);
  return texts.map((_, index) => ({
    declarations: written[`${index}.d.ts`],
    errors: errors
      .filter(({ file }) => file.fileName === `/src/${index}.ts`)
      // By hand, a misfit in an arrow function's result is reported inside it, under another code.
      .map(({ code }) => ([2322, 2353, 2739, 2740, 2741].includes(code) ? 2345 : code))
      .sort(),
  }));
}

test.for([
  ["a declaration", modules.map((text) => [text, wrappedByHand(text)])],
  ["a member or an inline function", inlineTwins],
])("the types and the errors of %s are those of the call by hand", patience, ([, twins]) => {
  for (const pairs of batches(twins, 400, 400)) {
    const [batch, byHand] = [0, 1].map((side) => pairs.map((pair) => pair[side]));
    const [actual, expected] = [batch, byHand].map(verdicts);
    expect(expected.filter(({ errors }) => errors.length === 0).length).toBeGreaterThan(
      batch.length / 10,
    );
    batch.forEach((text, index) => expect(actual[index], text).toEqual(expected[index]));
  }
});
