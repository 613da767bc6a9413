// What the declaration form must take care over, run in both forms.
import { runInNewContext } from "node:vm";
import { transform } from "fndeco";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { FORMS } from "../support/fixtures.js";

// `@now` calls its function at once. Afterwards the function's result ends in "!".
const KIT = `const seen = [];
const now = (fn) => (seen.push(fn(1)), (n) => fn(n) + "!");
const later = () => now;
const React = { createElement: (type) => type(0) };
`;

function run(source, options, fileName = "a.tsx") {
  const { code } = transform(`${KIT}${source}\n;seen`, fileName, options);
  const isTyped = fileName.endsWith("tsx");
  const script = isTyped ? ts.transpile(code, { target: "es2022", jsx: "react" }, fileName) : code;
  return [...runInNewContext(script)];
}

const declared = (source, options, fileName = "a.js") =>
  transform(source, fileName, { form: "declaration", ...options }).code;

describe.each(FORMS.flatMap((form) => [true, false].map((preserve) => ({ form, preserve }))))(
  "the $form form, preserve: $preserve",
  (options) => {
    test.each([
      ["a call", "f(0)"],
      ["an optional call", "f?.(0)"],
      ["a shorthand property", "({ f }).f(0)"],
      ["a tagged template", "f.bind(0, 0)``"],
      [
        "a statement after one with no semicolon",
        "(() => { let r = 1\nf.call(r = 0)\nreturn f(r) })()",
      ],
      ["the body of an `if`", "(() => { if (!n) f(seen.push('ran')); return f(0) })()"],
      ["a parameter's default", "((a = f(0)) => { var f; return a })()"],
      ["a computed method name", "Object.keys({ [f(0)](f) {} })[0]"],
      [
        "a class decorator",
        "(() => { let r; @f.bind(0, 0).call.bind(() => { r = f(0) }) class A {} return r })()",
      ],
      ["a block beside one that declares the name", "(() => { { const f = 1 } return f(0) })()"],
    ])("the name in %s is undecorated early, and decorated later", (_, use) => {
      for (const decorator of ["now", "later()"]) {
        const source = `@${decorator} function f(n) { return n ? ${use} : "x" } seen.push(f(1))`;
        expect(run(source, options)).toEqual(["x", "x!!"]);
      }
    });

    test.each([
      ["Tree", "<Tree />"],
      ["Tree", "<Tree></Tree>"],
      ["useTree", "useTree(0)"],
    ])("%s in `%s` too, with no `this`", (name, use) => {
      const body = `"use strict"; return n ? ${use} : String(this)`;
      const source = `@now function ${name}(n) { ${body} } seen.push(${name}(1))`;
      expect(run(source, options)).toEqual(["undefined", "undefined!!"]);
    });

    test.each([
      "((f) => f)(7)",
      "(({ a: [f] }) => f)({ a: [7] })",
      "(() => { if (n) { var f = 7 } return f })()",
      "(() => { for (const f of [7]) return f })()",
      "(() => { try { throw 7 } catch (f) { return f } })()",
      "(() => { switch (n) { case 1: let f = 7; default: return f } })()",
      "(function f() { return f.length + 7 })()",
      "(class f { static n = 7; static m = f.n }).m",
      "(() => { enum E { f = 7, g = f } return E.g })()",
      "(() => { f: for (;;) break f; const { f: g } = { f: 7 }; return g })()",
    ])("another `f` stays itself in `%s`", (use) => {
      expect(run(`@now function f(n) { return n ? ${use} : f(1) }`, options)).toEqual([7]);
    });

    test.each([
      "f = g",
      "[f] = [g]",
      "({ f } = { f: g })",
      "({ a: f = g } = {})",
      "for (f of [g]);",
    ])("the program can assign to the name, early and later: `%s`", (assignment) => {
      const source = `const g = () => "g"; function swap() { ${assignment} }
          @now function f(n) { if (n) swap(); return n ? f(0) : "f" }
          seen.push(f(0)); swap(); seen.push(f(0))`;
      expect(run(source, options, "a.js")).toEqual(["g", "f!", "g"]);
    });

    test("a closure sees the undecorated function after a decorator has thrown", () => {
      const source = `let kept; const fail = () => { throw 1 };
        try { kept = () => f(); @fail function f() { return "bare" } } catch {} seen.push(kept())`;
      expect(run(source, options)).toEqual(["bare"]);
    });

    test("each turn of a loop has its own function", () => {
      const source = `const all = [];
        for (const turn of "ab") { all.push(() => f(0)); @now function f(n) { return n ? all[0]() : turn } }`;
      expect(run(source, options)).toEqual(["a", "a!"]);
    });

    test("a generator of a script may be named `yield`", () => {
      const source = "@((fn) => seen.push(fn.name)) function* yield() {}";
      expect(run(source, options, "a.js")).toEqual(["yield"]);
    });

    test("`eval` in the body finds the decorated function", () => {
      const source = `const loud = (fn) => (n) => fn(n) + "!";
        @loud function f(n) { return n ? eval("f")(0) : "x" } seen.push(f(1))`;
      expect(run(source, options)).toEqual(["x!!"]);
    });

    test("a use that comes too soon fails on the user's own name", () => {
      expect(() => run("f(); @now function f() {}", options)).toThrow("Cannot access 'f' before");
    });

    test.each(["function NAME() {}", "const NAME = () => {}", "const NAME: Function = () => {}"])(
      "a decorator sees the name of `%s`",
      (declaration) => {
        for (const name of ["f", "__proto__"]) {
          const source = `@((fn) => seen.push(fn.name)) ${declaration.replace("NAME", name)}`;
          expect(run(source, options)).toEqual([name]);
        }
      },
    );
  },
);

describe("the declaration form", () => {
  test("is the hand-written call under `preserve: false`", () => {
    const code = declared("@a @b(1) export function f(n) { return n; }", { preserve: false });
    expect(code.replace(/\( +/g, "(")).toBe(
      "export const f = a(b(1)(function f(n) { return n; }));",
    );
  });

  test("leaves alone a use that cannot run early", () => {
    const source = "export function g() { return f(); }\n@a function f() {}\nconst x = [f()];";
    expect(declared(source, { preserve: false })).not.toContain("$fndeco");
  });

  test("keeps a shebang, pragmas and directives first", () => {
    const head = "#!/usr/bin/env node\n/** @jsx h */\n";
    expect(declared(`${head}@a function f() {}`).startsWith(head)).toBe(true);
    expect(declared('"use client"\n@a function f() {}')).toMatch(/^"use client";/);
  });
});

test("an unknown form is refused", () => {
  expect(() => transform("", "a.ts", { form: "const" })).toThrow(
    'the option "form" must be "assignment" or "declaration"',
  );
});
