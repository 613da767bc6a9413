import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as prettier from "prettier";
import { describe, expect, test } from "vitest";
import { createProject, installed, root } from "../support/project.js";
import { format, lines, withPlugin } from "./support.js";

describe.each(["typescript", "babel", "babel-ts"])("with the parser %s", (parser) => {
  test.each([
    ["@a @b( 1,'x' ) function f( ){}", lines("@a", '@b(1, "x")', "function f() {}")],
    ["@a\n\n\n@b\n\nasync function* f(){}", lines("@a", "@b", "async function* f() {}")],
    ["@a export function f(){}", lines("@a", "export function f() {}")],
    ["export @a function f(){}", lines("@a", "export function f() {}")],
    ["@a export@b function f(){}", lines("@a", "@b", "export function f() {}")],
    ["export default @a function(){}", lines("@a", "export default function () {}")],
    ["@a export default function f(){}", lines("@a", "export default function f() {}")],
    ["@a const f = x=>x", lines("@a", "const f = (x) => x;")],
    ["export @a const f = function(){}", lines("@a", "export const f = function () {};")],
    ["x\n\n\n@a const f = ()=>1\n\n\ny", lines("x;", "", "@a", "const f = () => 1;", "", "y;")],
    [
      "switch(x){case 1:@a function f(){}}",
      lines("switch (x) {", "  case 1:", "    @a", "    function f() {}", "}"),
    ],
    [
      "@a(()=>{@b function g(){}}) function f(){@c function h(){}}",
      lines(
        ...["@a(() => {", "  @b", "  function g() {}", "})"],
        ...["function f() {", "  @c", "  function h() {}", "}"],
      ),
    ],
    [
      "class A{@m x(){} static{@a function f(){}}}",
      lines("class A {", "  @m x() {}", "  static {", "    @a", "    function f() {}", "  }", "}"),
    ],
    [
      "@a(css`a{color:red}`) function f(){}",
      lines("@a(css`", "  a {", "    color: red;", "  }", "`)", "function f() {}"),
    ],
  ])("%j", async (text, expected) => {
    expect(await format(text, { parser })).toBe(expected);
  });

  test.each([
    ["(a)", "a"],
    ["(a.b(1))", "a.b(1)"],
    ["(a[0])", "(a[0])"],
    ["(a[0]).b", "(a[0].b)"],
    ["(a[0])(1)", "(a[0](1))"],
    ["a?.[0]", "(a?.[0])"],
    ["(a,b)", "(a, b)"],
    ["(a=b)", "(a = b)"],
    ["((a||b))", "(a || b)"],
    ["(f=>f)", "((f) => f)"],
    ["(function(){})", "(function () {})"],
    ["(class{}).a", "(class {}.a)"],
    ["(await a)", "(await a)"],
    ["new A", "(new A())"],
    ["a(1).b", "a(1).b"],
    ["(a(1).b)", "(a(1).b)"],
    ["a?.b(1)", "a?.b(1)"],
    ["a`t`", "a`t`"],
  ])("@%s keeps the parentheses that it needs", async (written, expected) => {
    expect(await format(`@${written} function f(){}`, { parser })).toBe(
      lines(`@${expected}`, "function f() {}"),
    );
  });

  test.each([
    `route("${"path/".repeat(9)}", ${"argument".repeat(3)}, ${"other".repeat(4)})`,
    `retry({ attempts: 3, delay: 1000, ${"option".repeat(5)}: true, ${"more".repeat(5)}: 1 })`,
    `ensure("positive", (value) => { return value > 0 })`,
  ])("a long decorator is broken as the call %s", async (call) => {
    const statement = await prettier.format(call, { parser });
    expect(statement.split("\n").length).toBeGreaterThan(2);
    expect(await format(`@${call} function f(){}`, { parser })).toBe(
      lines(`@${statement.replace(/;\n$/, "")}`, "function f() {}"),
    );
  });

  test("without semicolons, the blank line and the guard before a bracket stay", async () => {
    const text = lines("const x = y", "@a", "const f = () => 1", "", ";[f].map(g)");
    expect(await format(text, { parser, semi: false })).toBe(text);
  });

  test("JSX", async () => {
    const text = "@memo(<i>it's</i>) function A(){return <b>@not</b>}";
    expect(await format(text, { parser, filepath: undefined })).toBe(
      lines("@memo(<i>it's</i>)", "function A() {", "  return <b>@not</b>;", "}"),
    );
  });
});

test("overloads, namespaces and type arguments", async () => {
  const text = `namespace N{@a<T>(1)export function f(x:1):1
    export function f(x){} function g(x:1):1;@b!.c function g(x){}}`;
  expect(await format(text)).toBe(
    lines(
      ...["namespace N {", "  @a<T>(1)", "  export function f(x: 1): 1;"],
      ...["  export function f(x) {}", "  function g(x: 1): 1;", "  @b!.c", "  function g(x) {}"],
      "}",
    ),
  );
});

test("tabs, CRLF and a byte-order mark", async () => {
  expect(await format("\uFEFF{@a\r\nfunction f(){}}", { useTabs: true, endOfLine: "crlf" })).toBe(
    "\uFEFF{\r\n\t@a\r\n\tfunction f() {}\r\n}\r\n",
  );
});

test.each(["ts", "js", "tsx"])("a %s code block in Markdown", async (language) => {
  const block = (...code) => lines("```" + language, ...code, "```");
  expect(await format(block("@a( 1 ) function f(){}"), { filepath: "page.md" })).toBe(
    block("@a(1)", "function f() {}"),
  );
});

describe("a file with no decorated function is as plain Prettier writes it", () => {
  const folder = join(root, "transformer", "syntax");
  test.each([
    ...readdirSync(folder)
      .filter((name) => name.endsWith(".ts"))
      .map((name) => [name, readFileSync(join(folder, name), "utf8")]),
    ["class.ts", "@a export class A{@b() c=1;m(@d e){} // f\n}\nexport @g class B{}"],
    ["parameter.js", "function f(@a b){}"],
    ["flow.js", "// @flow\n@a class A{x:?string;m(y:{|z:1|}){}}"],
    ["text.tsx", "const a=<p>it's @b function f(){}</p>"],
    ["label.js", "a:for(;;){(/** @type {X} */(b)).c;break a}"],
    ["page.vue", "<script>const a='@'</script>\n<template><a @click='b( )'/></template>"],
  ])("%s", async (filepath, text) => {
    const options = { filepath, printWidth: 50, semi: false };
    expect(await prettier.format(text, withPlugin(options))).toBe(
      await prettier.format(text, options),
    );
  });
});

describe("errors", () => {
  test.each([
    ["file.ts", "x;\n  @a let f = () => 1", /cannot be applied to `let`.*\(2:3\)\n/],
    ["file.js", "x;\n  @a let f = () => 1", /cannot be applied to `let`.*\(2:3\)\n/],
    ["file.ts", "const o = { @a m: 1 }", /member of an object literal.*\(1:13\)\n/],
    ["file.ts", "@a function f() { ( }", /Expression expected.*\(1:21\)\n/],
    // TypeScript's parser lets these pass, and Prettier's does not.
    ["file.ts", "@a function f() { 1++ }", /Invalid left-hand side.*\(1:19\)\n/],
    ["file.js", "@a function f() { 1 = 2 }", /Invalid left-hand side.*\(1:19\)\n/],
  ])("%s: %j", async (filepath, text, message) => {
    const error = await prettier.format(text, withPlugin({ filepath })).catch((thrown) => thrown);
    expect(error.message).toMatch(message);
    expect(error.message).toContain(`(${error.loc.start.line}:${error.loc.start.column})`);
    expect(error.codeFrame).toContain(text.split("\n").at(-1));
  });
});

test("the command finds the plugin by its name", async () => {
  const project = createProject({
    ".prettierrc.json": { plugins: ["fndeco/prettier"] },
    "good.mts": "@a function f(){}",
    "refused.ts": "@a let f;",
  });
  const command = join(installed("prettier"), "bin", "prettier.cjs");
  const { status, stderr } = await project.node(command, "--write", "good.mts", "refused.ts");
  expect(project.read("good.mts")).toBe(lines("@a", "function f() {}"));
  expect(stderr).toMatch(/refused\.ts: SyntaxError: A decorator cannot .*\(1:1\)/);
  expect(status).toBe(2);
});

test("the manual's example", async () => {
  const page = readFileSync(join(root, "docs", "linting.md"), "utf8");
  const [before, after] = Array.from(page.matchAll(/^```ts\n([^`]*)/gm), ([, code]) => code);
  expect(await format(before)).toBe(after);
});
