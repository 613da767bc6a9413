// The types view that is made without the parser gives way, or is the parser's exactly.
import ts from "typescript";
import { expect, test } from "vitest";
import { parse, scan } from "../../dist/transformer/syntax/scan.js";
import { scanTokens } from "../../dist/transformer/syntax/scanner/index.js";
import { LENIENT } from "../../dist/transformer/views/strictness.js";
import { plainTypesView, typesView } from "../../dist/transformer/views/types-view.js";
import { fixtureSources } from "../support/fixtures.js";
import { damagedSources } from "./damage.js";
import { programs } from "./programs.js";
import { expectAbout, forAll, patience } from "./runs.js";

const STRICT = { noImplicitAny: true, noImplicitThis: true, checkJs: false };

const dataOf = ({ mapped: { text, segments }, functions }) => ({
  text,
  segments,
  landmarks: functions.map((each) => ({ ...each, source: each.source.start })),
});

/** Throws unless it gives way or agrees. Returns whether it took the file. */
function takes(text, fileName, strictness) {
  const model = scanTokens({ text, fileName });
  const view = typeof model === "object" && plainTypesView(model, strictness);
  if (!view) return false;
  const parsed = typesView(ts, scan(ts, parse(ts, text, fileName)), strictness);
  expect(dataOf(view)).toEqual(dataOf(parsed));
  return true;
}

const countTaken = (text, fileName) =>
  [LENIENT, STRICT].filter((strictness) => takes(text, fileName, strictness)).length;

test("on the fixtures", () => {
  const counts = Object.entries(fixtureSources()).map(([path, text]) => countTaken(text, path));
  expect(counts.filter((count) => count === 2).length).toBeGreaterThan(counts.length / 3);
});

test.for([
  ["generated programs", programs, 300, 28],
  ["damaged programs", damagedSources, 1000, 31],
])("on %s", patience, ([, sources, runs, usual]) => {
  let taken = 0;
  forAll(sources, runs, ({ text, extension }) => (taken += countTaken(text, `a.${extension}`)));
  expectAbout(taken, usual, "taken");
});

test.each([
  "@d function f() {} f.a = 1;",
  "@d function f() {} f\n.\na\n= 1;",
  "@d function f() {} f /* */ .a = 1;",
  "@d function f() {} f.a /* */ = 1;",
  "@d function f() {} f['a'] = 1;",
  "@d function f() {} f.aé = 1;",
  "@d function é() {} é.a = 1;",
  "@d(f) function f() {}",
  "@d(`${f}`) const f = () => {};",
  "@d function f(a) {}",
  "@d function f({ a } = {}) {}",
  "@d function f() { return this; }",
  "@d function f() { this as object; }",
  "@d function f() { 'a' in this in this; }",
])("it gives way on %j", (text) => {
  expect(takes(text, "a.ts", STRICT)).toBe(false);
});

test("it gives way on JavaScript only where that is checked", () => {
  const text = "@d function f(a) {}";
  expect(takes(text, "a.js", STRICT)).toBe(true);
  expect(takes(text, "a.js", { ...STRICT, checkJs: true })).toBe(false);
  expect(takes(`// @ts-check\n${text}`, "a.js", STRICT)).toBe(false);
});

test.each([
  "@d function f() {} f.cache.clear(); g(f.name);",
  "@d(fs) function f(a = 1, ...b: string[]) { /* this is prose */ }",
  "@d export default function (a: unknown): a is 1 { return true; }",
  "@d export const f: F = (a: 1) => a;",
  "/** One. */ function f(): 1; /** Two. */ function f(a: 1): 2; @d function f(a?: 1) {}",
])("it takes %j", (text) => {
  expect(takes(text, "a.ts", STRICT)).toBe(true);
});
