import { expect, test } from "vitest";
import { lint, places } from "./support.js";

const F = "@d function f() {}";

// A `^` stands before each place that must be reported.
test.each([
  `^f(); ${F}`,
  `const alias = ^f; ${F} f();`,
  "^f(); @d const f = () => {};",
  `export default ^f; ${F}`,
  `@^f function g() {} ${F}`,
  `@d(^f) class A {} ${F}`,
  `{ if (x) ^f(); } ${F}`,
  `(() => ^f())(); ${F}`,
  `class A { static a = ^f; static { ^f(); } [^f]() {} b = f; m() { f(); } } ${F}`,
  `namespace N { ^f(); } ${F}`,
  `function outer() { return ^f(); ${F} }`,
  `^a(); function a() { b(); a(); } function b() { f(); f(); } ${F} a();`,
  `const a = () => f(); ^a(); ${F}`,
  `@^a function g() {} function a() { f(); } ${F}`,
  `^a(); async function a() { await f(); } ${F}`,
  `switch (x) { case 1: ${F} f(); break; case 2: ^f(); }`,
  "^f(1); function f(a: 1): void; @d function f(a) {}",

  `${F} f();`,
  "@d(f.name) function f() { f(); }",
  `function later() { f(); } ${F} later();`,
  `setTimeout(() => f()); ${F}`,
  `export { f }; type T = typeof f; type N = typeof f.name; ${F}`,
  `a(); async function a() { await x; f(); } ${F}`,
  `(async () => { for await (const x of y) f(); })(); ${F}`,
  `a(); function* a() { f(); } ${F}`,
  `{ const f = 1; f; } ${F}`,
  `switch (x) { case 1: ${F} case 2: f(); }`,
  `hoisted(); function hoisted() {} ${F}`,
  "export default @d function () {}",
])("%s", async (marked) => {
  const expected = [...marked.matchAll(/\^/g)].map(
    ({ index }, before) => `1:${index - before + 1} fndeco/no-early-use`,
  );
  expect(places(await lint(marked.replaceAll("^", ""), {}))).toEqual(expected);
});

test("the message names the function", async () => {
  const { messages } = await lint(`f(); a(); function a() { f(); } ${F}`, {});
  expect(messages.map(({ message }) => message)).toEqual([
    expect.stringMatching(/^'f' is used before its declaration has run/),
    expect.stringMatching(/^This call uses 'f' before its declaration has run/),
  ]);
});
