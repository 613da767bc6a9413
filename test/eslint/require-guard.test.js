import { transform } from "fndeco";
import { expect, test } from "vitest";
import { lint, places } from "./support.js";

const rules = { "fndeco/require-guard": "error" };
const GUARD = 'import "fndeco/required";';

test("it is off by default, and reports a file's first decorator", async () => {
  const text = "function f() {\n  @a function g() {}\n}\n@b function h() {}";
  expect(places(await lint(text, {}))).toEqual([]);
  expect(places(await lint(text, rules))).toEqual(["2:3 fndeco/require-guard"]);
  expect(places(await lint("@a class A {}", rules))).toEqual([]);
});

test.each([
  "GUARD\n@d function f() {}",
  "GUARD\r\n/** About f. */\r\n// @ts-expect-error\r\n@d function f() {}",
  'GUARD\nimport { d } from "x";\n@d function f() {}',
  '"use client"; // Why.\nGUARD\n@d function f() {}',
  "#!/usr/bin/env node\nGUARD\n@d function f() {}",
  "// A licence.\nGUARD\n\n/** About f. */\n@d function f() {}",
  '/// <reference lib="dom" />\n// @ts-nocheck\nGUARD\n@d function f() {}',
])("the fix gives %j", async (pattern) => {
  const { output, messages } = await lint(pattern.replace(/GUARD\r?\n/, ""), rules, { fix: true });
  expect({ output, messages }).toEqual({ output: pattern.replace("GUARD", GUARD), messages: [] });
  expect(transform(output, "file.ts").code).not.toContain("fndeco/required");
});

test("a CommonJS script gets a require", async () => {
  const { output, messages } = await lint("@d function f() {}", rules, {
    fix: true,
    filePath: "a.cjs",
  });
  expect({ output, messages }).toEqual({
    output: 'require("fndeco/required");\n@d function f() {}',
    messages: [],
  });
});
