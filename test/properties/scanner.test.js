// The scanner gives way, or yields the parser's model exactly.
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { parse, scan } from "../../dist/transformer/syntax/scan.js";
import { scanTokens } from "../../dist/transformer/syntax/scanner/index.js";
import { fixtureSources } from "../support/fixtures.js";
import { damagedSources } from "./damage.js";
import { STATEMENTS } from "./grammar.js";
import { mutants } from "./mutants.js";
import { programs } from "./programs.js";
import { compareReaders } from "./readers.js";
import { expectAbout, forAll, patience } from "./runs.js";

// One has an escape in a name, and one has decorators on both sides of `export`.
const RARE_SYNTAX = ["generated-names/main.ts", "one-line/main.ts"];

test("of the fixtures, it leaves only those with an inline form or rare syntax", () => {
  for (const [path, text] of Object.entries(fixtureSources())) {
    const hasInline = scan(ts, parse(ts, text, path))?.inline.length > 0;
    const givesWay = compareReaders(text, path) === "uncertain";
    expect(givesWay, path).toBe(hasInline || RARE_SYNTAX.includes(path));
  }
});

test.each(Object.entries(STATEMENTS))("it takes all of its grammar in .%s", (extension, all) => {
  const texts = all.map((each) => `{ @d function f() {} }\n${each}`);
  expect(texts.filter((text) => compareReaders(text, `a.${extension}`) !== "decorated")).toEqual(
    [],
  );
});

test.for([
  ["generated programs", programs, 300, 135],
  ["damaged programs", damagedSources, 1500, 95],
  ["statements that are a few tokens from valid", mutants, 15_000, 1900],
])("on %s", patience, ([, sources, runs, usual]) => {
  let taken = 0;
  forAll(sources, runs, ({ text, extension }) => {
    if (compareReaders(text, `a.${extension}`) === "decorated") taken++;
  });
  expectAbout(taken, usual, "taken");
});

test.each([
  ["ts", "async < T, () => {}"],
  ["js", "async (...f)"],
  ["ts", "f<const>()"],
  ["tsx", "<//\nV = W>() => f"],
  ["tsx", "type A = <//\nT>() => this"],
  ["js", "a = function () {} = {}"],
  ["ts", "import b = f.function"],
  ["js", "class A extends #f {}"],
  ["ts", "for (a => { function f(b = g in c) {} };;);"],
  ["ts", "<in W>() => f"],
  ["ts", "accessor in this"],
  ["ts", "class A { [a, b] }"],
  ["ts", "class A { [async x => 1] }"],
  ["ts", "class A { [a, [f]] }"],
  ["ts", "for (a => { declare global { export = g in f } };;);"],
  ["ts", "readonly in {}"],
  ["ts", "(): asserts is => {}"],
  ["tsx", "<declare extends W>() => {}"],
])("on what fuzzing has found: .%s %j", (extension, text) => {
  expect(() => compareReaders(`${text}\n@d function f() {}`, `a.${extension}`)).not.toThrow();
});

describe("the check notices a scanner that", () => {
  const TEXT = "g(); @a @b function f() {} function g() { f; }";

  test.each([
    ["misses a decorator", TEXT, TEXT.replace("@b", "  ")],
    ["misses a use of the name", TEXT, TEXT.replace("f;", "h;")],
    ["misses a syntax error", `${TEXT} )`, TEXT],
  ])("%s", (_, text, misread) => {
    const read = ({ fileName }) => scanTokens({ text: misread, fileName });
    expect(() => compareReaders(text, "a.ts", read)).toThrow("deep-equal");
  });
});
