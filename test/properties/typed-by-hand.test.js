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

test("the types and the errors are those of the call written by hand", patience, () => {
  for (const batch of batches(modules, 400, 400)) {
    const [actual, expected] = [batch, batch.map(wrappedByHand)].map(verdicts);
    expect(expected.filter(({ errors }) => errors.length === 0).length).toBeGreaterThan(
      batch.length / 10,
    );
    batch.forEach((text, index) => expect(actual[index], text).toEqual(expected[index]));
  }
});
