// Broken source gives a result or a positioned error: no crash, and no output that lacks a decorator.
import fc from "fast-check";
import { FndecoError, transform } from "fndeco";
import ts from "typescript";
import { expect, test } from "vitest";
import { scan } from "../../dist/transformer/syntax/scan.js";
import { typesView } from "../../dist/transformer/views/types-view.js";
import { FORMS } from "../support/fixtures.js";
import { damagedInlineSources, damagedSources } from "./damage.js";
import { programs } from "./programs.js";
import { createProgram, emit, sourcesOf } from "./routes.js";
import { batches, expectAbout, forAll, patience } from "./runs.js";
import { functionDecorators, nodesIn, parse } from "./syntax.js";

/** Applying a function's decorators ends in `f = …(f)`, one call deep for each of them. */
function appliedLayers(sourceFile) {
  const depth = (node, name) => {
    if (ts.isIdentifier(node)) return node.text === name ? 0 : NaN;
    const isLayer = ts.isCallExpression(node) && node.arguments.length === 1;
    return isLayer && !ts.isOptionalChain(node) ? 1 + depth(node.arguments[0], name) : NaN;
  };
  return nodesIn(sourceFile, ts.isBinaryExpression)
    .filter(({ operatorToken }) => operatorToken.kind === ts.SyntaxKind.EqualsToken)
    .reduce((sum, { left, right }) => sum + (depth(right, left.text) || 0), 0);
}

/**
 * The declaration form has many shapes. In each a decorator becomes a call with one argument, and
 * no other such call is added, but for those of the helpers and in them.
 */
function addedCalls(source, output) {
  const written = new Set(nodesIn(source, ts.isIdentifier).map(({ text }) => text));
  const isHelper = (name) => name?.text?.includes("$fndeco") && !written.has(name.text);
  const isInHelper = (node) =>
    ts.findAncestor(node, (each) => ts.isFunctionDeclaration(each) && isHelper(each.name));
  const count = (sourceFile) =>
    nodesIn(sourceFile, ts.isCallExpression).filter(
      (call) =>
        call.arguments.length === 1 &&
        !ts.isOptionalChain(call) &&
        !isHelper(call.expression) &&
        !isInHelper(call),
    ).length;
  return count(output) - count(source);
}

const APPLIED = {
  assignment: (source, output) => appliedLayers(output) - appliedLayers(source),
  declaration: addedCalls,
};

/**
 * TypeScript's parser cannot count the decorators of inline functions, so ours does. One that it
 * missed would be left in the output, as a decorator or a syntax error.
 */
function expectInlineApplied(source, output) {
  const scanned = scan(ts, source);
  const decorators = [...scanned.functions, ...scanned.inline].flatMap((each) => each.decorators);
  expect(addedCalls(scanned.sourceFile, output), JSON.stringify(source.text)).toBe(
    decorators.length,
  );
}

function expectAllApplied(source, output, form = "assignment") {
  expect(functionDecorators(output)).toHaveLength(0);
  if (scan(ts, source)?.inline.length > 0) return expectInlineApplied(source, output);
  expect(APPLIED[form](source, output), JSON.stringify(source.text)).toBe(
    functionDecorators(source).length,
  );
}

/** Checks one text, and says which of the allowed ends it came to. */
function checkTransform(text, fileName, form) {
  const source = parse(text.replace(/^\uFEFF/, ""), fileName);
  let result;
  try {
    result = transform(text, fileName, { preserve: false, form });
  } catch (error) {
    if (!(error instanceof FndecoError)) throw error;
    const line = source.text.split(/\r\n?|[\n\u2028\u2029]/)[error.line - 1];
    expect(error.column).toBeGreaterThan(0);
    expect(error.column).toBeLessThanOrEqual(line.length + 1);
    expect(error.message).toContain(`${fileName}:${error.line}:${error.column}: `);
    return "refused";
  }
  if (result) expect(result.map.mappings).not.toBe("");
  const output = result ? parse(result.code, fileName) : source;
  if (output.parseDiagnostics.length > 0) {
    const shown = `${JSON.stringify(text)} has no syntax error, but its output has`;
    expect(source.parseDiagnostics.length, shown).toBeGreaterThan(0);
    return "invalid";
  }
  expectAllApplied(source, output, form);
  return result ? "applied" : "untouched";
}

const USUAL_ENDS = { refused: 1140, invalid: 155, applied: 165, untouched: 32 };

test.for(FORMS)(
  "the %s form applies every decorator of a damaged file, or says where it fails",
  patience,
  (form) => {
    const ends = { refused: 0, invalid: 0, applied: 0, untouched: 0 };
    forAll(damagedSources, 1500, ({ text, extension }) => {
      ends[checkTransform(text, `a.${extension}`, form)]++;
    });
    for (const [end, usual] of Object.entries(USUAL_ENDS)) expectAbout(ends[end], usual, end);
  },
);

/** Checks the types view of one text, and says whether it has one. */
function checkView(text, fileName) {
  const scanned = scan(ts, parse(text, fileName));
  if (!scanned) return false;
  const { mapped } = typesView(ts, scanned);
  const wrong = mapped.segments.filter(({ kind, start, end, original }) => {
    if (kind === "generated") return !(original.start >= 0 && original.end <= text.length);
    if (kind === "verbatim" && mapped.toView(original.start) !== start) return true;
    return mapped.text.slice(start, end) !== text.slice(original.start, original.end);
  });
  expect(wrong).toEqual([]);
  return true;
}

test("the types view of a damaged file is built, and its offsets lead home", patience, () => {
  let views = 0;
  forAll(damagedSources, 1500, ({ text, extension }) => {
    if (checkView(text, `a.${extension}`)) views++;
  });
  expectAbout(views, 1300, "views");
});

test("both take damaged members and inline functions", patience, () => {
  const ends = { refused: 0, invalid: 0, applied: 0, untouched: 0 };
  forAll(damagedInlineSources, 800, ({ text, extension }) => {
    ends[checkTransform(text, `a.${extension}`, "declaration")]++;
    checkView(text, `a.${extension}`);
  });
  expectAbout(ends.applied, 118, "applied");
  expectAbout(ends.refused, 628, "refused");
});

test("both take a program that is cut off after any token", patience, () => {
  forAll(
    programs.filter(({ tokens }) => tokens.length < 250),
    8,
    ({ text, tokens, extension }) => {
      for (const token of tokens) {
        const typed = text.slice(0, token.start + token.text.length);
        for (const form of FORMS) checkTransform(typed, `a.${extension}`, form);
        checkView(typed, `a.${extension}`);
      }
    },
  );
});

test(
  "the compiler applies every decorator of a damaged file, or reports an error",
  patience,
  () => {
    // Most damage ends in a syntax error, so half of these files are picked for having none.
    const parses = ({ text, extension }) => !parse(text, `a.${extension}`).parseDiagnostics.length;
    const files = fc.oneof(damagedSources, damagedSources.filter(parses));
    let applied = 0;
    for (const batch of batches(files, 400, 100)) {
      const sources = sourcesOf(batch);
      const program = createProgram(sources, { preserve: false });
      for (const [name, text] of Object.entries(sources)) {
        // Such a file is TypeScript's alone, which itself crashes on a decorated class without a name.
        if (functionDecorators(parse(text, name)).length === 0 && /\bclass\b/.test(text)) continue;
        const file = program.getSourceFile(`/src/${name}`);
        const shown = `${name}: ${JSON.stringify(text)}`;
        const syntaxErrors = program.getSyntacticDiagnostics(file);
        let errors, code;
        expect(() => {
          errors = [...syntaxErrors, ...program.getSemanticDiagnostics(file)];
          code = emit(program, file)[name.replace(/\w+$/, "js")];
        }, shown).not.toThrow();
        for (const error of errors) {
          expect(error.file.text).toBe(text);
          expect(error.start + error.length, shown).toBeLessThanOrEqual(text.length);
          const message = ts.flattenDiagnosticMessageText(error.messageText, " ");
          if (!text.includes("fndeco")) expect(message, shown).not.toContain("$fndeco");
        }
        if (errors.length > 0) continue;
        expectAllApplied(parse(text, name), parse(code, "out.jsx"));
        if (functionDecorators(parse(text, name)).length > 0) applied++;
      }
    }
    expectAbout(applied, 90, "applied");
  },
);

test.each([
  ["left out", "let f = function () {}; f = a(f);"],
  ["left in", "@a @b function f() {}"],
  ["skipped by an optional call", "let f = function () {}; f = a(b?.(f));"],
])("the check notices a decorator that is %s", (_, output) => {
  const source = parse("@a @b function f() {}", "a.ts");
  for (const form of FORMS) {
    expect(() => expectAllApplied(source, parse(output, "a.ts"), form)).toThrow("expected");
  }
});
