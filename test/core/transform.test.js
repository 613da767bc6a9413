import { runInNewContext } from "node:vm";
import { transform } from "fndeco";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { originOf, positionOf } from "../support/positions.js";
import { createProject } from "../support/project.js";

const plain = (text, fileName = "a.ts") => transform(text, fileName, { preserve: false }).code;

test("with preserve off the output is exactly the nested call", () => {
  expect(plain("@a @b(1) @c\nexport function f(n: number) { return n; }")).toBe(
    "export let f = function (n: number) { return n; };\nf = a(b(1)(c(f)));",
  );
});

test.each(["a?.b", "a?.b!!", "a?.b<T>", "a?.b!<T>", "a?.b(1)"])(
  "@%s throws where its object is missing, and never skips",
  (decorator) => {
    const { code } = transform(`let a;\n@${decorator}\nfunction f() {}`, "a.ts");
    const run = new Function(ts.transpile(code, { target: "esnext" }));
    expect(run).toThrow(TypeError);
  },
);

test("a shebang, directives and comments stay where they were", () => {
  const head = '#!/usr/bin/env node\n// @ts-nocheck\n"use client";\n/** Doc. */\n';
  const { code } = transform(`${head}@a // why\nfunction f() {} // after\n// end`, "a.ts");
  expect(code.startsWith(`${head}// why\nlet f = function () {};\n`)).toBe(true);
  expect(code).toContain("; // after\n// end\n");
});

test("indentation and CRLF carry over to the new lines", () => {
  expect(plain("{\r\n\t@a\r\n\tfunction f() {}\r\n}")).toBe(
    "{\r\n\tlet f = function () {};\r\n\tf = a(f);\r\n}",
  );
});

test("the helper needs no global, even at the top level", () => {
  const { code } = transform(
    "const Object = 1, Reflect = 2, Function = 3;\n@(() => () => {}) function f(a, b) {}\n`${f.name}/${f.length}`;",
    "a.js",
  );
  expect(runInNewContext(code)).toBe("f/2");
});

test("the name survives a tool that renames the binding", () => {
  const { code } = transform("@((fn) => fn.name) function home() {}\nhome;", "a.js");
  expect(runInNewContext(code.replace(/(?<!")\bhome\b/g, "e"))).toBe("home");
});

test.each(["ts", "tsx", "mts", "cts", "js", "jsx", "mjs", "cjs"])("a .%s file runs", (kind) => {
  const value = /x$|js$/.test(kind) ? "<b>it's @a function g() {'{}'}</b>" : "<string>'cast'";
  const { code } = transform(
    `const v = ${value}; @a function f() { return v; }\nf();`,
    `a.${kind}`,
  );
  const script = ts.transpile(code, { jsx: "react" }, value.startsWith("<b>") ? "a.tsx" : "a.ts");
  const React = { createElement: (_, __, ...children) => children.join("") };
  expect(runInNewContext(script, { React, a: (fn) => () => `a(${fn()})` })).toBe(
    value.startsWith("<b>") ? "a(it's @a function g() {})" : "a(cast)",
  );
});

test("the result does not depend on where the file is", () => {
  const text = "@a function f() {}";
  const results = ["/home/a/x.ts", "C:\\Users\\b\\x.ts", "x.ts"].map((name) =>
    JSON.stringify(transform(text, name)),
  );
  expect(new Set(results).size).toBe(1);
  expect(JSON.parse(results[0]).map).toMatchObject({ sources: ["x.ts"], sourcesContent: [text] });
});

test("the map leads each moved part home", () => {
  const text =
    "@outer(1)\n  @inner.most\nexport async function named(param) {\n  body();\n}\nlater();";
  const { code, map } = transform(text, "a.ts");
  for (const token of [
    "outer",
    "inner",
    "most",
    "export",
    "async",
    "named",
    "param",
    "body",
    "later",
  ]) {
    expect(originOf(map, code, token), token).toEqual(positionOf(text, token));
  }
  expect(originOf(map, code, "function keep")).toEqual({ line: null, column: null });
});

test("wrong arguments are named", () => {
  expect(() => transform("", "a.ts", { preserv: true })).toThrow('unknown option "preserv"');
  expect(() => transform("", "a.ts", { preserve: 0 })).toThrow("must be true or false");
  expect(() => transform(Buffer.from(""), "a.ts")).toThrow("takes two strings");
});

const LOOKALIKES = [
  ["a.ts", "export const a = 1;"],
  ["a.ts", "import a from \"@scope/a\"; const b = 'it\\'s @d function f() {}';"],
  [
    "a.ts",
    "/**\n * @example\n * @d function f() {}\n */\nconst half = a / 2;\n// @d function f() {}",
  ],
  ["a.ts", "const t = `${{ a: `${1}` }.a}\n@d function f() {}`;"],
  ["a.js", "#!/usr/bin/env -S npx @scope/run\nif (a < b) c();"],
  ["a.tsx", 'import "@scope/a";\nconst a = <b>it\'s</b>;\n/**\n * @param x\n */\n// @ts-ignore'],
];

const NEEDS_PARSER = "@d function \\u0066() {}";

describe("a file with no decorated function", () => {
  test.each([
    ...LOOKALIKES,
    ["a.ts", "const r = /@d function f() {}/;"],
    ["a.tsx", "const a = <p>\n@d function f() {}\n</p>;"],
    ["a.ts", "@d class A { @d m(@d a) {} @d static accessor x; constructor(@d b) {} }"],
    ["a.ts", "export default @d class {}\nconst B = @d class { @d get x() {} };"],
    ["a.ts", "@d class A { broken( }"],
  ])("is untouched: %s %j", (fileName, text) => {
    expect(transform(text, fileName)).toBeNull();
  });

  test("does not load the parser where the scanner can tell, and never the compiler", async () => {
    const watch = new URL("../support/parser-watch.cjs", import.meta.url);
    const project = createProject({
      "main.js": `import { hasLoadedCompiler, hasLoadedParser } from ${JSON.stringify(watch)};
        import { transform } from "fndeco";
        for (const [name, text] of ${JSON.stringify(LOOKALIKES)}) transform(text, name);
        transform("@d function f() {}", "a.ts");
        transform('import "fndeco/required";', "a.ts");
        transform('require("fndeco/required"); @d function f() {}', "a.cjs");
        console.log(hasLoadedParser());
        transform(${JSON.stringify(NEEDS_PARSER)}, "a.ts");
        console.log(hasLoadedParser(), hasLoadedCompiler());`,
    });
    expect(await project.node("main.js")).toMatchObject({ stdout: "false\ntrue false\n" });
  });
});

test.each([
  ["a.tsx", 'a = <p b="\\"/\u200B>; @d function f() {}'],
  ["a.js", "a = <p b='\n' c='/*'/ //\n\u0085>; @d function f() {}"],
  ["a.ts", 'const r = /"/; @d function f() {} // "'],
  ["a.ts", "const r = /[/*]/; @d function f() {} /* */"],
  ["a.ts", "if (a) /`/.test(b); @d function f() {} // `"],
  ["a.ts", "const q = a / b; @d function f() {} // /"],
  ["a.ts", "const t = `${(() => { @d function f() {} })()}`;"],
  ["a.ts", "const t = `\\${`; @d function f() {} // `"],
  ["a.ts", "const s = 'a\\\r\n'; @d function f() {} // '"],
  ["a.ts", "// comment\u2028@d function f() {}"],
  ["a.ts", "// comment\r@d function f() {}"],
  ["a.ts", "#!/bin/sh /*\n@d function f() {} /* */"],
  ["a.tsx", "const a = <p>/* `</p>; @d function f() {} /* ` */"],
  ["a.jsx", "const a = <p>http://host</p>; @d function f() {}"],
  ["a.js", "const a = <p b='\\' / >; @d function f() {} // '"],
  ["a.js", "const a = <p b='\\' / /* */ >; @d function f() {} // '"],
  ["a.js", "const a = <p b='\\\n' / // c\n >; @d function f() {} // '"],
  ["a.ts", "class A { @m method() { @d function f() {} } }"],
  ["a.ts", "@m(() => { @d function f() {} }) class A {}"],
])("a decorator is found after what could hide it: %s %j", (fileName, text) => {
  expect(plain(text, fileName)).toContain("f = d(f);");
});
