// Decorated members, inline functions and default arrows. all-rules.test.js compares every rule's
// reports with those on the undecorated text. Here the hand-written call is the oracle.
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { ESLint } from "eslint";
import fndeco, { parser as fndecoParser } from "fndeco/eslint";
import { describe, expect, test } from "vitest";
import { createProject, installed } from "../support/project.js";
import { lint, linter, places, tsconfig } from "./support.js";

const on = (...names) => Object.fromEntries(names.map((name) => [name, "error"]));

test("a decorator is a node before its function, in the node around both", async () => {
  const text = "f(1, @a @b(2) () => {}, { @c m() {} });\n@d export default () => {};";
  const seen = [];
  const create = ({ sourceCode }) => ({
    "FunctionDecorator, Literal, Property, ArrowFunctionExpression"(node) {
      const own = node.decorators?.map((each) => sourceCode.getText(each)) ?? [];
      seen.push([sourceCode.getText(node), node.parent.type, ...own].join(" | "));
    },
    "Program:exit": ({ tokens }) => seen.push(tokens.map(({ value }) => value).join("")),
  });
  await lint(text, on("own/rule"), { plugins: { own: { rules: { rule: { create } } } } });
  expect(seen).toEqual([
    "1 | CallExpression",
    "@a | CallExpression",
    "@b(2) | CallExpression",
    "2 | CallExpression",
    "() => {} | CallExpression | @a | @b(2)",
    "@c | ObjectExpression",
    "m() {} | ObjectExpression | @c",
    "@d | Program",
    "() => {} | ExportDefaultDeclaration | @d",
    text.replace(/\s/g, ""),
  ]);
});

test("a name in a decorator is read in the scope around the function", async () => {
  const text = [
    'import { a, b, c, d, e, unused } from "x";',
    "export const f = @a (a: 1) => a, o = { @b m() {}, @c k: @(@e (g) => g) () => {} };",
    "@d @missing export default (missing: 1) => missing;",
  ].join("\n");
  const rules = on("no-undef", "@typescript-eslint/no-unused-vars");
  expect(places(await lint(text, rules))).toEqual(["1:25 no-unused-vars", "3:5 no-undef"]);
});

test.each([
  ["no-unused-expressions", "@d () => {};\n(@d function () {});", "() => {};"],
  ["@typescript-eslint/no-unused-expressions", "@d () => {};", "@d () => {}, 1;"],
  ["wrap-iife", "(@d function () {}());", "(function () { @d () => {}; })();"],
  ["no-extra-bind", "(@d function () {}).bind(x);", "@d () => (function () {}).bind(x);"],
  [
    "no-invalid-this",
    "class A { f = @d(this.n) function () {}; }",
    "class A { f = @d(function () { this.n; }) () => {}; }",
  ],
  [
    "@typescript-eslint/no-unused-private-class-members",
    "class A { #n = 1; f = @d(this.#n) () => {}; }",
    "class A { #n = 1; f = @d () => {}; }",
  ],
  [
    "require-await",
    "async () => @(await d) () => {};",
    "async () => @(await d) async () => { x; };",
  ],
  [
    "fndeco/no-early-use",
    "class A { f = @d(g) () => {}; } @d function g() {}",
    "class A { static f = @d(g) () => {}; } @d function g() {}",
  ],
  ["fndeco/require-guard", 'import "fndeco/required"; f(@d () => {});', "f(@d () => {});"],
  ["fndeco/require-guard", "class A { @d m() {} }", "x = { @d m() {} };"],
  ["fndeco/require-guard", "export default () => {};", "@d export default () => {};"],
  [
    "indent",
    "f(\n    @d () => {\n        x;\n    },\n    {\n        @d\n        m() {\n            x;\n        },\n        @d k: @d () => {\n            x;\n        },\n    },\n);",
    "f(@d () => {\nx;\n});",
  ],
])("%s passes %j", async (rule, sound, faulty) => {
  expect(places(await lint(sound, on(rule)))).toEqual([]);
  expect((await lint(faulty, on(rule))).messages).toMatchObject([{ ruleId: rule }]);
});

test("the scripts of a Vue file are linted through its own parser, and their fixes reviewed", async () => {
  const text = `<script lang="ts">
import { a } from "x";
@a export default () => {};
</script>
<script setup lang="ts">
import { b, c, d, unused } from "x";
@b function declared() { debugger; }
const shown = { @c m: function () {}, k: @d(missing) function () {} };
@d () => {};
</script>
<template>{{ shown }}</template>`;
  const parser = createRequire(import.meta.url)(
    installed("vue-eslint-parser", "existing-projects"),
  );
  const project = createProject({}, { packages: { vue: installed("vue", "template-vue") } });
  const eslint = new ESLint({
    cwd: project.folder,
    fix: true,
    overrideConfigFile: true,
    overrideConfig: {
      files: ["*.vue"],
      languageOptions: { parser, parserOptions: { parser: fndecoParser } },
      processor: fndeco.configs.recommended.processor,
      rules: on(
        "no-debugger",
        "no-undef",
        "no-unused-expressions",
        "no-unused-vars",
        "object-shorthand",
      ),
    },
  });
  const [result] = await eslint.lintText(text, { filePath: "Card.vue" });
  expect(result.output).toBe(text.replace("m: function ()", "m ()"));
  expect(places(result)).toEqual([
    "6:19 no-unused-vars",
    "7:26 no-debugger",
    "8:29 object-shorthand",
    "8:35 no-undef",
  ]);
});

describe("a fix", () => {
  test.each([
    ["object-shorthand", "x = { @d k: function () {} }", "x = { @d k () {} }"],
    [["object-shorthand", "never"], "x = { @d async m() {} }", "x = { @d m: async function() {} }"],
    ["prefer-arrow-callback", "f(@d function (a) {})", "f(@d (a) => {})"],
    ["arrow-parens", "f(@d(1) a => a)", "f(@d(1) (a) => a)"],
    [["arrow-parens", "as-needed"], "f(@d (a) => a)", "f(@d a => a)"],
    [
      "arrow-body-style",
      "f(@d () => { return @e () => { return 1; }; })",
      "f(@d () => @e () => 1)",
    ],
    ["no-useless-computed-key", "x = { @d ['k']() {} }", "x = { @d 'k'() {} }"],
    ["quotes", "f(@d('x') () => 'y')", 'f(@d("x") () => "y")'],
    ["semi", "f = @d () => {}\n[1].g()", "f = @d () => {};\n[1].g();"],
  ])("of %j is made in %j", async (setting, text, expected) => {
    const [rule, ...options] = [setting].flat();
    expect((await lint(text, { [rule]: ["error", ...options] }, { fix: true })).output).toBe(
      expected,
    );
  });

  test.each([
    ["object-shorthand", "x = { k: @d function () {} }"],
    ["prefer-arrow-callback", "f(@d function () { return this; }.bind(this))"],
    ["prefer-arrow-callback", "f(g || @d function () {})"],
  ])("of %s is withheld in %j", async (rule, text) => {
    const { output, messages } = await lint(text, on(rule), { fix: true });
    expect({ output, messages }).toMatchObject({ output: undefined, messages: [{ ruleId: rule }] });
  });

  test("takes no parentheses that a decorator or its function needs", async () => {
    const text = "x ?? (@(d[0]) () => {}); (@d function () {})(); new (@d function () {})();";
    expect(await lint(text, on("no-extra-parens"))).toMatchObject({ messages: [] });
  });

  test.each([
    ["CallExpression", "arguments", "f(@a () => 1, @b () => 2)"],
    ["CallExpression", "arguments", "f(@a () => 1, () => 2)"],
    ["ObjectExpression", "properties", "x = { @a m() {}, @b n() {} }"],
  ])("may not swap the functions of a %s and leave their decorators", async (type, key, text) => {
    const create = (context) => ({
      [type](node) {
        const textAt = (index) => context.sourceCode.getText(node[key][index]);
        const fix = (fixer) => node[key].map((each, at) => fixer.replaceText(each, textAt(1 - at)));
        context.report({ node, message: "m", fix });
      },
    });
    const plugins = { own: { rules: { rule: { meta: { fixable: "code" }, create } } } };
    const { messages } = await lint(text, on("own/rule"), { plugins });
    expect(messages.map(({ message, fix }) => [message, fix])).toEqual([["m", undefined]]);
  });
});

describe("with types", () => {
  const PRELUDE = `declare function on(listener: () => void): void;
declare function typed(fn: (text: string) => string): typeof fn;
declare function catching(fn: () => Promise<unknown>): () => void;
declare function later(fn: () => number): () => Promise<number>;
declare function same<F>(fn: F): F;
declare const app: { route(fn: () => void): void };
`;
  /** Each line with its decorators, and by hand. */
  const LINES = [
    [
      "on(@catching async () => { await later(() => 1)(); });",
      "on(catching(async () => { await later(() => 1)(); }));",
    ],
    [
      "on(@same async () => { await later(() => 1)(); });",
      "on(same(async () => { await later(() => 1)(); }));",
    ],
    [
      "on(@catching () => { on(() => later(() => 1)()); return Promise.resolve(); });",
      "on(catching(() => { on(() => later(() => 1)()); return Promise.resolve(); }));",
    ],
    [
      "const o = { @later m() { return 1; }, @later k: () => 1 };",
      "const o = { m: later(function () { return 1; }), k: later(() => 1) };",
    ],
    ["o.m();", "o.m();"],
    ["o.k();", "o.k();"],
    ["(@later () => 1)();", "later(() => 1)();"],
    [
      "export const run: { m(): void } = { @catching async m() { await o.m(); } };",
      "export const run: { m(): void } = { m: catching(async function () { await o.m(); }) };",
    ],
    [
      "export const upper = @typed (text) => text.toUpperCase();",
      "export const upper = typed((text) => text.toUpperCase());",
    ],
    [
      "export const needless = @typed (text) => text as string;",
      "export const needless = typed((text) => text as string);",
    ],
    ["@app.route () => {};", "app.route(() => {});"],
    ["@later export default () => 1;", "export default later(() => 1);"],
  ];
  const files = {
    "decorated.ts": PRELUDE + LINES.map(([each]) => each).join("\n"),
    "hand.ts": PRELUDE + LINES.map(([, each]) => each).join("\n"),
    "importer.ts": 'import run from "./decorated.js";\nrun();\n',
  };
  const names = [
    ...["no-floating-promises", "no-misused-promises", "no-unnecessary-type-assertion"],
    ...["no-unsafe-call", "no-unsafe-return", "strict-void-return", "unbound-method"],
  ];
  const rules = on(...names.map((name) => `@typescript-eslint/${name}`));
  const byLine = (result) =>
    places(result)
      .map((each) => each.replace(/:\d+/, ""))
      .sort();

  test.each([{ projectService: true }, { project: true }])(
    "under %j, rules say what they say of the calls",
    async (parserOptions) => {
      const project = createProject({ "tsconfig.json": tsconfig, ...files });
      const eslint = linter({ project, rules, parserOptions });
      const [decorated, hand, importer] = await eslint.lintFiles(Object.keys(files));
      expect(byLine(decorated)).toEqual(byLine(hand));
      expect(byLine(hand)).toEqual([
        ...["11 no-floating-promises", "12 no-floating-promises", "13 no-floating-promises"],
        ...["16 no-unnecessary-type-assertion", "8 no-misused-promises", "8 strict-void-return"],
        ...["9 no-misused-promises", "9 strict-void-return"],
      ]);
      expect(places(importer)).toEqual(["2:1 no-floating-promises"]);
    },
  );

  test("a file with only these forms gets fndeco's warnings", async () => {
    const text = `declare const register: (fn: () => void) => void;
declare const loose: <F extends (...rest: any[]) => any>(fn: F) => F;
export const o = { @register lost() {}, open: @loose (value) => value };
@register () => {};`;
    const project = createProject({ "tsconfig.json": tsconfig, "main.ts": text });
    const eslint = linter({ project, rules: {}, parserOptions: { project: true } });
    const [result] = await eslint.lintFiles("main.ts");
    expect(places(result)).toEqual(["3:20 fndeco/no-lost-function", "3:55 fndeco/no-implicit-any"]);
  });

  test("a typescript-eslint that has moved its converter is named as the cause", () => {
    const require = createRequire(import.meta.url);
    const folder = dirname(require.resolve("@typescript-eslint/typescript-estree"));
    const converter = require(join(folder, "ast-converter.js"));
    const { astConverter } = converter;
    delete converter.astConverter;
    try {
      expect(() => fndecoParser.parseForESLint("f(@d () => {})", { project: true })).toThrow(
        "from this version of typescript-eslint",
      );
    } finally {
      Object.assign(converter, { astConverter });
    }
  });
});
