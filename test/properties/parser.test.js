// The parser that is cut from typescript.js must do all that the whole does, also on broken source.
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadParserFrom } from "../../dist/transformer/project/load-parser.js";
import { parse, scan } from "../../dist/transformer/syntax/scan.js";
import { typesView } from "../../dist/transformer/views/types-view.js";
import { createProject, installed } from "../support/project.js";
import { damagedSources } from "./damage.js";
import { forAll, patience } from "./runs.js";

const fileOf = (toolchain) => join(installed("typescript", toolchain), "lib/typescript.js");

function readingOf(ts, text, fileName) {
  let sourceFile;
  try {
    sourceFile = parse(ts, text, fileName);
  } catch (error) {
    if (error.name !== "FndecoError") throw error;
    return { refused: error.message };
  }
  const nodes = [];
  const visit = (node) => {
    nodes.push(`${node.kind} ${node.flags} ${node.pos} ${node.end}`);
    ts.forEachChild(node, visit);
  };
  visit(sourceFile);
  const scanned = scan(ts, sourceFile);
  return {
    nodes: nodes.join(),
    errors: sourceFile.parseDiagnostics.map(({ start, messageText }) => [start, messageText]),
    refusals: scanned?.refusals,
    view: scanned && typesView(ts, scanned).mapped.text,
  };
}

describe.each([
  ["5.9", "typescript-5"],
  ["6", undefined],
])("of TypeScript %s", (_, toolchain) => {
  test("it reads a damaged file as the whole compiler does", patience, () => {
    const whole = createRequire(import.meta.url)(fileOf(toolchain));
    const part = loadParserFrom(fileOf(toolchain));
    expect(part.createProgram).toBeUndefined();
    forAll(damagedSources, 600, ({ text, extension }) => {
      const fileName = `a.${extension}`;
      expect(readingOf(part, text, fileName)).toEqual(readingOf(whole, text, fileName));
    });
  });
});

test("where the parser of 5.9 would fail an assertion, the file is refused at the decorator", () => {
  const part = loadParserFrom(fileOf("typescript-5"));
  expect(readingOf(part, "a;\n@d await x", "a.ts").refused).toMatch(/^a\.ts:2:1: A decorator must/);
  expect(readingOf(part, "@d function f() {}", "a.ts").errors).toEqual([]);
});

test("a file that is laid out otherwise gives no parser", () => {
  expect(loadParserFrom(fileOf("typescript-old"))).toBeUndefined();
  const project = createProject({
    "typescript.js": "\n// src/compiler/corePublic.ts\n\n// src/compiler/commandLineParser.ts\n",
  });
  expect(loadParserFrom(project.path("typescript.js"))).toBeUndefined();
});
