// Skimming gives way, yields the parser's model, or leaves the file's syntax error in the output.
import fc from "fast-check";
import ts from "typescript";
import { expect, test } from "vitest";
import { parse } from "../../dist/transformer/syntax/scan.js";
import { scanWithRequired } from "../../dist/transformer/syntax/scanner/index.js";
import { transformByScanner } from "../../dist/transformer/views/transform-result.js";
import { fixtureSources } from "../support/fixtures.js";
import { damagedSources } from "./damage.js";
import { STATEMENTS } from "./grammar.js";
import { mutants } from "./mutants.js";
import { programs } from "./programs.js";
import { compareReaders, dataOf } from "./readers.js";
import { expectAbout, forAll, patience } from "./runs.js";

const skim = (source) => scanWithRequired(source, true);
const hasSyntaxError = (text, fileName) => parse(ts, text, fileName).parseDiagnostics.length > 0;

/** Throws unless the rule holds. Returns "uncertain", "decorated", "plain" or "broken". */
function check(text, fileName) {
  const found = skim({ text, fileName });
  if (found === "uncertain") return found;
  if (!hasSyntaxError(text, fileName)) {
    const { required } = scanWithRequired({ text, fileName });
    if (required) expect(found.required).toEqual(required);
    return compareReaders(text, fileName, () => found.model);
  }
  const output = transformByScanner(text, fileName, { form: "declaration" }, true)?.code ?? text;
  expect(hasSyntaxError(output, fileName), output).toBe(true);
  return "broken";
}

// Only a function that is not named is skipped, so each line gets names of its own, or some of them.
const any = (values) => fc.noBias(fc.constantFrom(...values));
const renamed = (lines) =>
  fc
    .tuple(lines, any("fabcdek"), any("gabcdek"), any("habcdek"))
    .map(([line, f, g, h]) => line.replace(/\b[fgh]\b/g, (name) => ({ f, g, h })[name] + "1"));
const PLACES = [
  "§",
  "§",
  "function h ( ) { § }",
  "@ d function f ( ) { § }",
  "const h = ( ) => { § }",
];

const files = fc.oneof(
  ...Object.entries(STATEMENTS).map(([extension, all]) => {
    const valid = any([...all, "f ( ) ;", "g = 1", "a = g", "a = { }"]);
    const placed = fc
      .tuple(valid, any(PLACES))
      .map(([line, place]) => (/import|export/.test(line) ? line : place.replace("§", () => line)));
    // Without an `@`, it can be skipped.
    const mutant = mutants
      .filter((each) => each.extension === extension)
      .map(({ text }) => text.replace(/@ ?d /g, ""));
    const line = fc.oneof({ arbitrary: placed, weight: 3 }, { arbitrary: mutant, weight: 1 });
    return fc
      .array(renamed(line), { minLength: 1, maxLength: 4 })
      .map((lines) => ({ text: ["z;", ...lines, "@d function k1() {}"].join("\n"), extension }));
  }),
);

test("it takes every fixture that the full scan takes", () => {
  for (const [path, text] of Object.entries(fixtureSources())) {
    const [skimmed, scanned] = [check(text, path), compareReaders(text, path)];
    if (scanned !== "uncertain") expect(skimmed, path).toBe(scanned);
  }
});

test.for([
  ["generated programs", programs, 150, { decorated: 70 }],
  ["damaged programs", damagedSources, 500, { decorated: 30 }],
  ["files of many kinds of statement", files, 4000, { decorated: 1860, broken: 210 }],
])("on %s", patience, ([, sources, runs, usual]) => {
  const counts = {};
  forAll(sources, runs, ({ text, extension }) => {
    const end = check(text, `a.${extension}`);
    counts[end] = (counts[end] ?? 0) + 1;
  });
  for (const [end, count] of Object.entries(usual)) expectAbout(counts[end], count, end);
});

test.each([
  ["a statement", "z;\nfunction g() { 1 + }\n@d function f() {}"],
  ["a decorated function's body", "@d function f() { 1 + }"],
  ["a function that is called, but names none", "@d function f() { g(); }\nfunction g() { 1 + }"],
  ["text that only looks like code", '@d function f() { 1 +; "@}"; /* @} */ `@}${"`"}`; f1, $f }'],
])("it does not read %s", (_, text) => {
  expect(check(text, "a.ts")).toBe("broken");
});

test.each([
  [
    "a chain of calls",
    "z;\nfunction a() { b(); }\nfunction b() { f(); }\nvar c = a();\n@d function f() {}",
  ],
  ["an assignment in a body", "@d function f() {}\n@d function g() { f = 1; }"],
  ["eval", "@d function f() { eval(a); }"],
  ["a nested function beside a body", "@d(() => { @d function g() {} }) function f() { f; }"],
  ["a late import", 'z;\nimport { memo } from "react";\n@memo function A() {}'],
  ["an overload", "z;\nfunction f(): void;\n@d function f() {}"],
  ["a bracket in a regular expression", "z;\nfunction g() { /[{]/; }\n@d function f() { /[}]/; }"],
  ["a quote in JSX", "z;\nfunction g() { <a>'</a>; } @d function f() { <a>'</a>; }"],
  [
    "more names than it seeks",
    Array.from({ length: 300 }, (_, n) => `@d function f${n}() { f299; }`).join("\n"),
  ],
])("it reads %s", (_, text) => {
  const source = { text, fileName: "a.tsx" };
  expect(check(text, source.fileName)).toBe("decorated");
  expect(dataOf(skim(source).model)).toEqual(dataOf(scanWithRequired(source).model));
});

const INLINE = [
  "a = { @d m() {} };",
  "a = { @d m: () => {} };",
  "a(@d () => {});",
  "a = {}, b =\n@d function () {};",
  "for (;\n@d function () {};);",
  "a = `${@d (b) => b}`;",
  "class A { b = @d async () => {} }",
];

test.each([
  ...INLINE.flatMap((each) => [each, `function g() { ${each} }`, `@d function g() { ${each} }`]),
  "@d export default () => {};",
  "export default\n@d () => {};",
  '@d function g() { "use server"; }',
])("both ways of scanning leave to the parser: %j", (statement) => {
  const source = { text: `z;\n${statement}\n@d function f() {}`, fileName: "a.ts" };
  expect([skim(source), scanWithRequired(source)]).toEqual(["uncertain", "uncertain"]);
});
