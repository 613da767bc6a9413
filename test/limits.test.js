// The limits of docs/language.md, through the compilers, `fndeco run` and `transform()`.
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { FndecoError, transform } from "fndeco";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { CLEAN, command6, command7, errorsIn, tspc6 } from "./compiler/compilers.js";
import { FORMS } from "./support/fixtures.js";
import { createProject, root } from "./support/project.js";

const repeat = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

const PLUS = "const plus = (fn: () => number) => () => fn() + 1;\nexport {};\n";
const NOTE = `// ${"@someone wrote @this, ".repeat(45)}\n`;
const HEAD = "@plus @plus @plus @plus function f(): number {\n";
const nested = (depth) =>
  `${HEAD.repeat(depth)}return 0;\n${"}\nreturn f();\n".repeat(depth - 1)}}\n`;

/** Each is a program, and the number that it prints. */
const LARGE = {
  "a file of 10 MB": [
    `${repeat(10_000, (n) => `${NOTE}function p${n}() { return ${n}; }`)}
    @plus function f() { return p9999(); }`,
    10_000,
  ],
  "10,000 decorated functions": [
    `let sum = 0;
    ${repeat(10_000, (n) => `@plus function f${n}() { return 1; }`)}
    function f() { ${repeat(100, (n) => `sum += f${n * 101}();`)} return sum; }`,
    200,
  ],
  "3,000 members and inline functions": [
    `class Holder { members() { return { ${repeat(1500, (n) => `@plus m${n}() { return 1; },`)} }; } }
    const list = [${repeat(1500, () => "@plus (): number => 1,")}];
    function f() { return new Holder().members().m1499() + list[1499](); }`,
    4,
  ],
  "128 decorators on a function": [`${"@plus\n".repeat(128)}function f() { return 0; }`, 128],
  "32 functions inside each other, with 128 decorators": [nested(32), 128],
};

const TOO_DEEP = {
  "the parser": `@plus function f() { return ${"(".repeat(20_000)}1${")".repeat(20_000)}; }`,
  "the steps after it": `@plus function f() { return (plus as any)${".a()".repeat(20_000)}; }`,
};

const programOf = (text) => `${PLUS}${text}\nconsole.log(f());\n`;
const run = (text) =>
  createProject({ "main.ts": text }).node(join(root, "dist/src/cli/main.js"), "run", "main.ts");

test("the large file is as large as it says", () => {
  expect(LARGE["a file of 10 MB"][0].length).toBeGreaterThan(10_000_000);
});

describe.each(Object.entries(LARGE))("%s", (_, [text, result]) => {
  const printed = { ...CLEAN, stdout: `${result}\n` };

  test.each([tspc6, command7])("compiles with $name", async (compiler) => {
    const options = { declaration: true, sourceMap: true };
    const project = compiler.project({ "src/main.ts": programOf(text) }, options);
    expect(await project.compile()).toMatchObject(CLEAN);
    expect(await project.node("out/main.js")).toMatchObject(printed);
  });

  test.each(FORMS)("runs in the %s form of transform()", (form) => {
    const { code } = transform(programOf(text), "main.ts", { form });
    const script = ts.transpile(code, { module: "commonjs", target: "es2022" });
    const logged = [];
    runInNewContext(script, { exports: {}, console: { log: (value) => logged.push(value) } });
    expect(logged).toEqual([result]);
  });

  test("runs with no build step", async () => {
    expect(await run(programOf(text))).toMatchObject(printed);
  });
});

describe("a file of over 50 MB", () => {
  const filler = `const text = \`${"to someone@example.com ".repeat(2_200_000)}\`;\n`;
  const REFUSAL = /main\.ts:1:1: This file is over 50 MB/;

  test("is refused by name if it has a decorator", async () => {
    const text = programOf(`@plus function f() { return 0; }\n${filler}`);
    expect(() => transform(text, "main.ts")).toThrow(REFUSAL);
    expect(await run(text)).toMatchObject({ status: 1, stderr: expect.stringMatching(REFUSAL) });
  });

  test("is left alone if it has none", () => expect(transform(filler, "main.ts")).toBeNull());
});

test.each([
  ["one of 40,000 digits", `$fndeco${"0".repeat(40_000)}`],
  ["5,000", repeat(5000, (n) => `$fndeco${n} $fndeco0${n}`)],
])("generated names stay short and new among look-alikes: %s", (_, names) => {
  const text = `/* ${names} */\n@plus function f() {}`;
  const [, marker] = /function keep(.*?)\(/.exec(transform(text, "a.ts").code);
  expect(marker.length).toBeLessThan(15);
  expect(text).not.toContain(marker);
});

test.each([tspc6, command7])("$name refuses the first decorator too many", async (compiler) => {
  const project = compiler.project({
    "src/nested.ts": programOf(nested(40)),
    "src/stacked.ts": programOf(`${"@plus\n".repeat(20_000)}function f() { return 0; }`),
  });
  expect(errorsIn(await project.compile())).toEqual([
    "src/nested.ts(35,1) TS99015",
    "src/stacked.ts(131,1) TS99015",
  ]);
});

describe.each(Object.entries(TOO_DEEP))("nesting that is too deep for %s", (_, text) => {
  const REFUSAL = /main\.ts:\d+:\d+: This file nests too deeply/;

  function expectRefusal({ status, stderr }) {
    expect(stderr).toMatch(REFUSAL);
    expect(stderr).not.toContain("RangeError");
    expect(status).toBe(1);
  }

  test("is refused by fndeco tsc", async () => {
    expectRefusal(await command6.project({ "src/main.ts": programOf(text) }).compile());
  });

  test("is refused by fndeco run", async () => expectRefusal(await run(programOf(text))));
});

test("tspc names the innermost place of a file that it could parse", async () => {
  const project = tspc6.project({ "src/main.ts": programOf(TOO_DEEP["the steps after it"]) });
  const { status, stderr } = await project.compile();
  expect(stderr).toContain("main.ts:3:38: This file nests too deeply");
  expect([status, project.exists("out")]).toEqual([1, false]);
});

test.each(FORMS)("the %s form refuses only what the parser cannot take", (form) => {
  expect(() => transform(TOO_DEEP["the parser"], "deep.ts", { form })).toThrow(FndecoError);
  const { code } = transform(TOO_DEEP["the steps after it"], "a.ts", { form, preserve: false });
  expect(code).toMatch(form === "assignment" ? "f = plus(f)" : /^const f = plus\(\s*function f/);
});
