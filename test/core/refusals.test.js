import { readFileSync } from "node:fs";
import { join } from "node:path";
import { FndecoError, transform } from "fndeco";
import { expect, test } from "vitest";
import { root } from "../support/project.js";

function errorOf(text, fileName = "src/a.ts") {
  try {
    transform(text, fileName);
  } catch (error) {
    return error;
  }
  throw new Error(`Not refused: ${text}`);
}

// `»` marks the position that must be reported.
const REFUSED = {
  99001: [
    "»@d declare function f(): void;",
    "»@d export declare const f: () => void;",
    "declare namespace N { »@d function f(): void; }",
    "»@d function f(): void;\nfunction g() {}",
  ],
  99002: [
    "»@d const f = 1;",
    "»@d const f = make(() => {});",
    "»@d const f = flag ? () => 1 : () => 2;",
    "»@d const f = class {};",
    "»@d const { call } = () => {};",
  ],
  99003: ["»@d const f = () => {}, g = () => {};"],
  99004: ["»@d let f = () => {};", "export »@d var f = function () {};", "»@d using f = () => {};"],
  99005: [
    "»@d function f() {}\nnamespace f { export const x = 1; }",
    "namespace N { export namespace f.g {} »@d export function f() {} }",
  ],
  99006: [
    "const f = »@d 1;",
    "run(»@d other);",
    "run(»@app. (r) => r);",
    "run(»@d (() => {}));",
    "run(»@d (1) => {});",
    "run(async »@d x => x);",
    "function g() { return »@d make(); }",
    "export default »@d x;",
    "»@d export default make(() => {});",
    "»@d export = () => {};",
    "run(@d () => {}, »@d other);",
    "run(@a(»@d other) () => {});",
  ],
  99007: [
    "const o = { »@d m: 1 };",
    "const o = { a: 1, »@d @e m: make(() => {}), b: 2 };",
    "run({ »@d });",
    "run({ »@d(1) {} });",
    "class A { field = { @d m() {}, »@d n: other }; }",
  ],
  99008: [
    "function f(»@d a) {}",
    "@d function f(a, »@d b) {}",
    "const f = function (»@d a) {};",
    "const f = (»@d a) => a;",
    "const f = (a, »@d b) => a;",
    "const f = (a: number, »@d b) => a;",
    "const o = { m(»@d a) {} };",
    "class A { m() { function f(»@d a) {} } }",
  ],
  99009: [
    "if (x) »@d function f() {}",
    "label: »@d function f() {}",
    "for (;;) »@d const f = () => {};",
  ],
  99010: [
    "function f(a);\n»@d function f(a, b);\nfunction f() {}",
    "»@d function f(a);\n@d function f() {}",
  ],
  99011: ["»@d function f() {}\nfunction f() {}", "function f(a);\nrun();\n»@d function f() {}"],
  99012: [
    "»@d interface I {}",
    "»@d enum E {}",
    "»@d type T = 1;",
    "»@d import a from 'a';",
    "»@d\nrun();",
    "function f() {}\n»@d",
    "»@d; function f() {}",
    "interface I { »@d m(): void }",
  ],
  99013: [
    "export {}; @d »@await function f() {}",
    "»@await d function f() {}",
    "»@await(d) function f() {}",
    "»@\nfunction f() {}\nfunction g() {}",
    "»@\nexport function f() {}",
  ],
  99015: [
    `run(${"@d () => ".repeat(32)}»@d () => 1);`,
    `${"@d function f() {".repeat(32)} »@d function f() {${"}".repeat(33)}`,
    `${"@d ".repeat(128)}»@d function f() {}`,
    `${"@d ".repeat(127)}function f() {}\n${"@d ".repeat(127)}function g() { @d »@d function h() {} }`,
  ],
  1005: [
    "@d function f() { return (1»; }",
    "run(@d () => { return (1»; });",
    "run(@d(1 »2) () => {});",
    "const o = { @d m()», n: 1 };",
  ],
  99016: [
    "await /a;b;c/;\n»@d export function f() {}",
    "await /a;b;c/;\n»@d export default function () {}",
    "await /a;b;c/;\n»@d export const f = () => '@';",
    "await /a;b;c/;\nexport function f() { »@d function g() {} }",
  ],
  99017: [
    'run(»@d async () => { "use server"; });',
    'export const o = { »@d async m() { "use server"; } };',
    'function Page() { return { »@d m: async () => { "use server"; } }; }',
    '»@d async function f() { "use server"; }',
    "»@a @b export async function f() { 'use server' }",
    'export default »@d async function () { "use server"; }',
    '»@d async function* f() { /* note */ "use strict"; "use server"; }',
    '»@d async function f() { "use\\x20server"; }',
    '»@d const f = async () => { "use server"; };',
    '»@d const f = (async function g() { "use server"; }) satisfies F;',
    '»@d function f(a);\nfunction f(a, b);\nasync function f() { "use server"; }',
    'function f(a);\n»@d async function f() { "use server"; }',
    '@d function Page() { »@d async function f() { "use server"; } }',
    '"use server";\n»@d export async function f() { "use server"; }',
  ],
  99018: [
    '»@d export default async () => { "use cache"; };',
    '"use cache";\n»@d export default async () => {};',
    '"use cache";\nexport const f = »@d async () => {};',
    '"use cache";\nconst g = @d () => {};\nconst f = »@d async () => {};\nexport { f };',
    '»@d async function f() { "use cache"; }',
    '»@d const f = async () => { "use cache: private"; };',
    '"use server";\n»@d export async function f() { "use cache: remote"; }',
    '"use cache";\n»@d export async function f() {}',
    '"use cache: remote";\n»@d export default async function () {}',
    '"use cache";\n@d function g() {}\n»@d async function f() {}\nexport { f as g };',
    '"use cache";\n»@d const f = async () => {};\nexport default f satisfies F;',
  ],
  99019: [
    '»@d async function f() { "use workflow"; }',
    '»@d const f = async () => { "use step"; };',
    '"use step";\n»@d export async function f() {}',
    '"use workflow";\n»@d async function f() {}\nexport { f };',
  ],
  99020: [
    "const o = { @d »static m() {} };",
    "const o = { @d »async m: () => {} };",
    "const o = { @d m»?() {} };",
    "@d »static const f = () => {};",
    "@d »abstract function f() {}",
    "@d »async export function f() {}",
    "@d »async const f = () => {};",
    "@d export »export function f() {}",
    "@d »public function f(): void;\nfunction f() {}",
    "»const\n@d function f() {}",
    "if (a) »var\n@d function f() {}",
  ],
  99021: ["»@d<string> function f() {}", "»@d<string> @e const f = () => {};"],
  99023: [
    "»@list[0]\nfunction f() {}",
    "export »@list[0] async function f() {}",
    "@a »@b.c(1)['key'].d(2)\n@e\nexport const f = () => {};",
    "run(»@list[0] () => {});",
    "const o = { »@list[0] m() {} };",
  ],
  99024: ["const o = { »@d get m() { return 1; } };"],
  99025: ["const o = { a: 1, »@d set m(value) {} };"],
  99026: ["const o = { »@d m };", "const o = { @d m() {}, »@d n, b };"],
  99027: ["const o = { »@d ...rest };", "const o = { »@d(1) ...{ m() {} } };"],
  99028: [
    "const o = { @d m() { return »super.m(); } };",
    "const o = { @d m(a = »super.x) {} };",
    "const o = { @d m() { return () => »super.m(); } };",
    "const o = { @d m() { class A { [»super.key]() {} } } };",
  ],
  99029: [
    "const f = g ?? »@d () => {};",
    "const f = !»@d x => x;",
    "run(a && »@d async (x: T) => x);",
  ],
  99030: ["run(»@d<User>(x) => x);", "run(@a »@d <string> (x) => x);", "run(»@d<User[]>(x) => x);"],
};

test.each(Object.entries(REFUSED).flatMap(([code, all]) => all.map((each) => [each, +code])))(
  "%j is refused as %i",
  (marked, diagnosticCode) => {
    const before = marked.split("»")[0].split("\n");
    const [line, column] = [before.length, before.at(-1).length + 1];
    const error = errorOf(marked.replace("»", ""));
    expect(error).toBeInstanceOf(FndecoError);
    expect(error).toMatchObject({ diagnosticCode, fileName: "src/a.ts", line, column });
    expect(error.message).toBe(`src/a.ts:${line}:${column}: ${error.reason}\n\n${error.frame}`);
  },
);

test("an `await` that TypeScript misreads harms no function above it, nor any once mended", () => {
  for (const text of [
    "@d export function f() {}\nawait /a;b;c/;\nrun();",
    "await (/a;b;c/);\n@d export function f() {}",
  ]) {
    expect(transform(text, "a.ts", { preserve: false }).code.match(/f = d\(f\);/g)).toHaveLength(1);
  }
});

test.each([
  '"use server";\n@d export async function f() {}',
  '@d function Page() { async function f() { "use server"; } }',
  '@d(async () => { "use server"; }) function f() {}',
  '@d function f() { run(); "use server"; }',
  '@d const f = () => "use server";',
  '@d function f() { "use strict"; "use memo"; "worklet"; "use cached"; }',
  'async function g() { "use cache"; }\n@d export function f() { return g(); }',
  '@d function f() {}\nexport async function g() { "use step"; return f(); }',
  '"use cache";\n@d function f() {}\nexport { f } from "./b"; export type { f as F }; export { type f as G };',
  '"use cache";\nasync function f() { @d function f() {} }\nexport { f };',
])("%j has no directive that bypasses its decorator", (text) => {
  expect(transform(text, "a.ts", { preserve: false }).code).toMatch(/(\w+) = d(\(.*\))?\(\1\);/);
});

test.each([
  "const o = { @d m() { return { n() { super.n(); } }; } };",
  "const o = { @d m() { class A extends B { f = super.f; n() { super.n(); } } } };",
  "class A extends B { m() { return { @d n: () => super.m() }; } }",
  "run(@d <T>(x: T) => x);",
  "run(@d <T extends U>() => 1);",
  "run(g ?? (@d () => {}));",
  '"use server";\nexport const f = @d async () => {};',
  '"use cache";\nexport async function f() { return @d () => {}; }',
])("%j is near a refusal, and is applied", (text) => {
  expect(transform(text, "a.ts", { preserve: false }).code).toMatch(/[ (]d\([(<af]/);
});

test("the manual explains every code", () => {
  const manual = readFileSync(join(root, "docs/refusals.md"), "utf8");
  const source = readFileSync(join(root, "transformer/syntax/refusals.ts"), "utf8");
  const codes = source.match(/\b99\d{3}\b/g);
  expect(new Set(codes).size).toBeGreaterThanOrEqual(19);
  expect(codes.filter((code) => !manual.includes(`TS${code}`))).toEqual([]);
});

test("the frame shows the lines around, with a caret that follows tabs", () => {
  expect(errorOf("a;\nb;\nc;\n\t@d let f;\ne;\ng;\nh;").frame).toBe(
    ["  2 | b;", "  3 | c;", "> 4 | \t@d let f;", "    | \t^", "  5 | e;", "  6 | g;"].join("\n"),
  );
});

test("the frame of a very long line is the part around the caret", () => {
  const [line, caret] = errorOf(`${"a;".repeat(5000)}@d let f;${"b;".repeat(5000)}`).frame.split(
    "\n",
  );
  expect(line.length).toBeLessThan(140);
  expect(line.slice(caret.indexOf("^"))).toMatch(/^@d let f;/);
});

test("control characters in the source or its name do not reach the terminal", () => {
  const { message } = errorOf("@d let f; // \x1b[2J\x07", "a\nforged: line.ts");
  expect(message).toMatch(/^a\uFFFDforged: line.ts:1:1: /);
  expect(message).toContain("// \uFFFD[2J\uFFFD");
});
