import { describe, expect, test } from "vitest";
import { lint, places } from "./support.js";

describe.each(["file.ts", "file.tsx", "file.mts", "file.js", "file.jsx"])("in %s", (filePath) => {
  test.each(["no-unused-vars", "@typescript-eslint/no-unused-vars"])("%s", async (rule) => {
    const text = `import { route, limit, idle } from "x";
@route(limit) function registered(unused) {}
@route const arrow = () => { const local = 1; };
function plain() {}`;
    const name = rule.split("/").at(-1);
    expect(places(await lint(text, { [rule]: "error" }, { filePath }))).toEqual(
      ["1:24", "2:35", "3:36", "4:10"].map((place) => `${place} ${name}`),
    );
  });
});

test("a decorator is in the scope around its function", async () => {
  const text = `export async function outer() {
  let value = 1;
  @missing(parameter, await value) async function inner(parameter) { return 1; }
}`;
  const rules = { "no-undef": "error", "require-await": "error", "no-useless-assignment": "error" };
  expect(places(await lint(text, rules))).toEqual([
    "3:4 no-undef",
    "3:12 no-undef",
    "3:36 require-await",
  ]);
});

test("a private member or `this` that only a decorator uses is used", async () => {
  const text = "class A { #d; #idle; m() { @this.#d function f() {} } }";
  const rules = { "no-unused-private-class-members": "error", "class-methods-use-this": "error" };
  expect(places(await lint(text, rules))).toEqual(["1:15 no-unused-private-class-members"]);
});

test("JSX in a decorator and in its function", async () => {
  const text = 'import { A, B, C } from "x";\n@d(<A />) function F() { return <B>it\'s</B>; }';
  const rules = { "@typescript-eslint/no-unused-vars": "error" };
  expect(places(await lint(text, rules, { filePath: "file.tsx" }))).toEqual([
    "1:16 no-unused-vars",
  ]);
});

test("a selector finds the decorators", async () => {
  const text = "@a export @b(1) function f() {}";
  const { messages } = await lint(text, { "no-restricted-syntax": ["error", "FunctionDecorator"] });
  expect(messages.map(({ column, endColumn }) => text.slice(column - 1, endColumn - 1))).toEqual([
    "@a",
    "@b(1)",
  ]);
});

test("disable comments hold for a decorator's line and for the function's", async () => {
  const text = `// eslint-disable-next-line eqeqeq
@a(x == 1)
@b(x == 2) // eslint-disable-line eqeqeq
@c(x == 3)
// eslint-disable-next-line no-empty-function
function f() {}
// eslint-disable-next-line no-empty-function
@a
function g() {}`;
  const result = await lint(text, { eqeqeq: "error", "no-empty-function": "error" });
  expect(places(result)).toEqual([
    "4:6 eqeqeq",
    expect.stringMatching(/^7:1 Unused eslint-disable directive/),
    "9:14 no-empty-function",
  ]);
  expect(result.suppressedMessages).toHaveLength(3);
});

test("positions count after a byte-order mark, a shebang and CRLF as ESLint's do", async () => {
  const text = '\uFEFF#!/bin/node\r\nexport @a("🙂", x == 1) function f() {\r\n  x == 2; }';
  expect(places(await lint(text, { eqeqeq: "error" }))).toEqual(["2:19 eqeqeq", "3:5 eqeqeq"]);
});

test.each([
  ["x;\n  @a let f = () => 1", /^2:3 Parsing error: A decorator cannot be applied to `let`/],
  ["const o = { @a m: 1 }", /^1:13 Parsing error: .* member of an object literal/],
  ["@a function f() { ( }", /^1:21 Parsing error: Expression expected/],
  // TypeScript's parser lets this pass, and typescript-eslint's does not.
  ["@a function f() { 1++ }", /^1:19 Parsing error: Invalid left-hand side/],
])("%j is a parsing error", async (text, expected) => {
  const result = await lint(text, {});
  expect(places(result)).toEqual([expect.stringMatching(expected)]);
  expect(result.fatalErrorCount).toBe(1);
});

test("typescript-eslint's rule too counts a private member that a decorator reads", async () => {
  const text = `class A {
  #d; private limit = 1; private idle = 2;
  constructor(private given: number) {}
  m() { @this.#d(this.limit, this.given) function f() {} }
}
class B { private limit = 1; }`;
  const rules = { "@typescript-eslint/no-unused-private-class-members": "error" };
  expect(places(await lint(text, rules))).toEqual([
    "2:34 no-unused-private-class-members",
    "6:19 no-unused-private-class-members",
  ]);
});
