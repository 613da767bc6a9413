import { transform } from "fndeco";
import ts from "typescript";
import { expect, test } from "vitest";
import { parse, scan } from "../../dist/transformer/syntax/scan.js";
import { PACKAGES, sourcesOf } from "./sources.js";

const files = PACKAGES.flatMap((name) =>
  Object.entries(sourcesOf(name)).map(([path, text]) => [`${name}/${path}`, text]),
);

test("over a thousand files without a decorated function come back untouched", () => {
  expect(files.length).toBeGreaterThan(1500);
  const touched = files.filter(([path, text]) => transform(text, path) !== null);
  expect(touched.map(([path]) => path)).toEqual([]);
});

test("the parser, asked without the scanner, finds nothing in them either", () => {
  const found = files.filter(([path, text]) => scan(ts, parse(ts, text, path)));
  expect(found.map(([path]) => path)).toEqual([]);
});

test("a decorated function at the end of any of them is found", () => {
  const missed = files.filter(([path, text]) => {
    const code = transform(`${text}\n;@mark function atTheEnd() {}`, path, {
      preserve: false,
    })?.code;
    return !code?.includes("atTheEnd = mark(atTheEnd)");
  });
  expect(missed.map(([path]) => path)).toEqual([]);
});
