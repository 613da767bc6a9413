import { builtinRules } from "eslint/use-at-your-own-risk";
import { transform } from "fndeco";
import ts from "typescript";
import { beforeAll, describe, expect, test } from "vitest";
import { fixtures, fixtureSources } from "../support/fixtures.js";
import { createProject } from "../support/project.js";
import { lint, linter, places } from "./support.js";

const apply = (text, { range, text: replacement }) =>
  text.slice(0, range[0]) + replacement + text.slice(range[1]);

test.each([
  [
    "export @a('x') function f() { let y = 'y'; return y }",
    'export @a("x") function f() { const y = "y"; return y; }',
  ],
  ["\uFEFF@a('x') const f = () => { return 1; }", '\uFEFF@a("x") const f = () => 1;'],
  [
    "@a(() => { @b('x') function g() {} }) function f() {}",
    '@a(() => { @b("x") function g() {} }) function f() {}',
  ],
])("fixes land on the original: %j", async (text, expected) => {
  const names = ["quotes", "semi", "prefer-const", "arrow-body-style"];
  const rules = Object.fromEntries(names.map((name) => [name, "error"]));
  expect((await lint(text, rules, { fix: true })).output).toBe(expected);
});

test("a suggestion lands on the original", async () => {
  const text = "export @a(x == y) function f(z: any) {}";
  const { messages } = await lint(text, {
    eqeqeq: "error",
    "@typescript-eslint/no-explicit-any": "error",
  });
  expect(messages.map(({ suggestions }) => apply(text, suggestions[0].fix))).toEqual([
    "export @a(x === y) function f(z: any) {}",
    "export @a(x == y) function f(z: unknown) {}",
  ]);
});

test.each([
  "const a = 1;\n@d const f = () => {};",
  "@d const f = () => {};\nconst a = 1;",
  "@d const f = () => {}\nconst a = 1",
])("one-var reports %j and leaves it", async (text) => {
  const result = await lint(text, { "one-var": "error" }, { fix: true });
  expect(places(result)).toEqual([expect.stringMatching(/^2:\d one-var/)]);
  expect(result.output).toBeUndefined();
});

describe("a rule that knows nothing of decorators", () => {
  const run = async (text, fix) => {
    const rule = {
      meta: { fixable: "code", hasSuggestions: true },
      create: (context) => ({
        Program(node) {
          const edit = (fixer) => fix(fixer, node.body, context.sourceCode);
          context.report({ node, message: "m", fix: edit, suggest: [{ desc: "s", fix: edit }] });
        },
      }),
    };
    const plugins = { own: { rules: { rule } } };
    const [message] = (await lint(text, { "own/rule": "error" }, { plugins })).messages;
    expect(message.suggestions?.[0].fix).toEqual(message.fix);
    return message.fix && apply(text, message.fix);
  };
  const swap = (fixer, [a, b], source) => [
    fixer.replaceText(a, source.getText(b)),
    fixer.replaceText(b, source.getText(a)),
  ];

  test.each([
    ["swap two functions", "@a function f() {} @b function g() {}", swap],
    ["swap it with a plain one", "@a function f() {} function g() {}", swap],
    ["remove it", "@a function f() {} function g() {}", (fixer, [f]) => fixer.remove(f)],
    ["remove one decorator", "@a @b function f() {}", (fixer) => fixer.removeRange([0, 3])],
    ["remove a block", "{ @a function f() {} }", (fixer, [block]) => fixer.remove(block)],
    [
      "put a statement below the decorator",
      "@a function f() {}",
      (fixer, [f]) => fixer.insertTextBefore(f, "const g = () => {}; "),
    ],
  ])("may not %s", async (_, text, fix) => {
    expect(await run(text, fix)).toBeUndefined();
  });

  test("may make it async, rename it, and move it with its decorators", async () => {
    const text = "x; @a function f() {}";
    expect(await run(text, (fixer, [, f]) => fixer.insertTextBefore(f, "async "))).toBe(
      "x; @a async function f() {}",
    );
    expect(await run(text, (fixer, [, f]) => fixer.replaceText(f.id, "g"))).toBe(
      "x; @a function g() {}",
    );
    expect(await run("{ @a function f() {} } x;", swap)).toBe("x; { @a function f() {} }");
  });
});

describe("the fixtures, after every fix of ESLint's rules", () => {
  let project;
  beforeAll(async () => {
    // These undo the fixes of `indent` and `no-extra-parens`.
    const rivals = ["indent-legacy", "no-confusing-arrow"];
    const fixing = [...builtinRules].filter(
      ([id, { meta }]) => meta.fixable && !rivals.includes(id),
    );
    const rules = Object.fromEntries(fixing.map(([id]) => [id, "error"]));
    const eslint = linter({ rules, fix: true });
    project = createProject();
    for (const [path, text] of Object.entries(fixtureSources())) {
      const [{ output = text, fatalErrorCount }] = await eslint.lintText(text, { filePath: path });
      expect(fatalErrorCount, output).toBe(0);
      expect(output.split("@").length, output).toBe(text.split("@").length);
      const code = transform(output, path)?.code ?? output;
      project.write({ [path.replace(/\.ts$/, ".js")]: ts.transpile(code, { target: "es2022" }) });
    }
  });

  test.each(fixtures)("$name prints what it must", async ({ name, expected }) => {
    expect(await project.node(`${name}/main.js`)).toMatchObject({ stderr: "", stdout: expected });
  });
});
