// Nothing that stands before the parser may hide a decorator that it meets before its first error.
import fc from "fast-check";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { mayHaveDecorators } from "../../dist/transformer/syntax/at-sign.js";
import { MAY_START_STATEMENT } from "../../dist/src/hosts/rollup-api/plugin.js";
import { compareReaders } from "./readers.js";
import { expectAbout, forAll, patience } from "./runs.js";
import { functionDecorators, parse } from "./syntax.js";

// Text that would open or close something if it were read as code.
const BAIT = ["'", '"', "`", "/", "/*", "*/", "//", "/**", "*", "${", "{", "}", "[", "]", "<", ">"];
const LINE_ENDS = ["\n", "\r", "\r\n", "\u2028", "\u2029"];
const SPACES = [" ", "\t", "\u0085", "\u00A0", "\u200B", "\uFEFF"];

const join = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)))
    .map((all) => all.join(""));
const some = (part, maxLength = 3) => fc.array(part, { maxLength }).map((all) => all.join(""));
const bait = (without, ...more) =>
  some(fc.constantFrom(...BAIT.filter((each) => !without.test(each)), " ", "a", ...more));

const lineEnd = fc.constantFrom(...LINE_ENDS);
const gap = fc.oneof(
  { weight: 6, arbitrary: fc.constant("") },
  fc.constantFrom(...SPACES, ...LINE_ENDS),
  join("/*", bait(/^\*?\//, "\n", "\n * ", "\\"), "*/"),
  join("//", bait(/^$/, "\\"), lineEnd),
);
const continuations = LINE_ENDS.map((end) => `\\${end}`);
const string = fc.oneof(
  join("'", bait(/'/, "\\'", "\\\\", "\u2028", ...continuations), "'"),
  join('"', bait(/"/, '\\"', "\\\\", "\u2029", ...continuations), '"'),
);
const regexPart = fc.oneof(bait(/[/[]/, "\\/", "\\[", "\\\\"), join("[", bait(/]/, "\\]"), "]"));
const regex = join("/", fc.constantFrom("a", "=", "'", "`", ">"), some(regexPart), "/");
const templateText = bait(/`|\$/, "\\`", "\\${", "\\\\", "$", "\n");

function sources({ hasJsx, hasTypes }) {
  const { statements } = fc.letrec((tie) => {
    const expression = tie("expression");
    const attribute = fc.oneof(
      join(" b='", bait(/'/, "\\", "\n"), "'"),
      join(' b="', bait(/"/, "\\", "\n"), '"'),
      join(" b={", expression, "}"),
    );
    const child = fc.oneof(bait(/[{}<>]/, "\\", "\n", "\n * "), join("{", expression, "}"));
    const elements = [
      join("<", gap, "p", some(attribute, 2), gap, "/", gap, gap, ">"),
      join("<p", some(attribute, 2), ">", some(child), "</", gap, "p>"),
      join("<>", some(child), "</>"),
    ];
    const typed = [
      join("a<`", templateText, "${b}`>()"),
      join("a! /", gap, " ", expression),
      join("<T,>(a: T) => ", expression),
      ...(hasJsx ? [] : [join("<T>", regex)]),
    ];
    return {
      expression: fc.oneof(
        { maxDepth: 3, depthIdentifier: "code" },
        fc.constantFrom("a", "1", "a++", "({})", "a[0]"),
        string,
        regex,
        join(expression, gap, fc.constantFrom(" / ", "/", " < ", " > ", "*", ","), gap, expression),
        join("`", templateText, some(join("${", gap, expression, gap, "}", templateText), 2), "`"),
        join("(() => {", tie("statements"), "})"),
        ...(hasJsx ? [...elements, ...elements] : []),
        ...(hasTypes ? typed : []),
      ),
      statement: fc.oneof(
        { maxDepth: 3, depthIdentifier: "code" },
        join("a = ", regex, ";"),
        { weight: 5, arbitrary: join("a = ", expression, fc.oneof(fc.constant(";"), lineEnd)) },
        join(fc.constantFrom("if (a) ", "{} ", "a /= ", "typeof "), regex, ";"),
        join("{", tie("statements"), "}"),
        fc.constant("§"),
      ),
      statements: some(join(gap, tie("statement"), gap)),
    };
  });
  const shebang = fc.oneof(fc.constant(""), join("#!", bait(/^$/), lineEnd));
  // One `@` only: a second one could give the right answer for the wrong reason.
  return fc
    .tuple(join(shebang, statements, gap, "§", statements), fc.nat(3))
    .map(([text, pick]) => {
      const chosen = pick % (text.split("§").length - 1);
      let index = 0;
      return text.replaceAll("§", () => (index++ === chosen ? "@d function f() {}" : ";"));
    });
}

const soup = join(
  some(fc.constantFrom(...BAIT, ...LINE_ENDS, "\\", " ", "a", ";", "(", ")", "<p>", "</p>"), 10),
  fc.constantFrom("", ";", "\n"),
  "@d function f() {}",
  some(fc.constantFrom(...BAIT, "\n", "</p>"), 4),
);

/** Whether a host would come to know of the decorator. */
const isSeen = (text, fileName) =>
  mayHaveDecorators(text) && compareReaders(text, fileName) !== "plain";

function parserFinds(text, fileName) {
  const sourceFile = parse(text, fileName);
  const firstError = Math.min(...sourceFile.parseDiagnostics.map(({ start }) => start));
  return functionDecorators(sourceFile).some(
    ({ parent }) => ts.isFunctionDeclaration(parent) && parent.end <= firstError,
  );
}

describe.each([
  ["a.ts", { hasTypes: true }, { sources: 3940, soup: 1680, mixed: 2280 }],
  ["a.tsx", { hasTypes: true, hasJsx: true }, { sources: 3700, soup: 1680, mixed: 2170 }],
  ["a.js", { hasJsx: true }, { sources: 3650, soup: 1680, mixed: 2150 }],
])("in %s", (fileName, language, usual) => {
  const neverMisses = (look, arbitrary, runs) => {
    let found = 0;
    forAll(arbitrary, runs, (text) => {
      if (!parserFinds(text, fileName)) return;
      found++;
      expect(look(text, fileName)).toBe(true);
    });
    return found;
  };

  test(
    "no string, template, regular expression, tag or comment hides a decorator",
    patience,
    () => {
      expectAbout(neverMisses(isSeen, sources(language), 4000), usual.sources, "found");
    },
  );

  test("nor does a random run of their delimiters", patience, () => {
    expectAbout(neverMisses(isSeen, soup, 10_000), usual.soup, "found");
  });

  test("the bundlers' hook filter lets each of them through", patience, () => {
    const filter = (text) => MAY_START_STATEMENT.test(text);
    const found = neverMisses(filter, fc.oneof(sources(language), soup), 4000);
    expectAbout(found, usual.mixed, "found");
  });

  test("the check notices a look that takes every slash for a division", () => {
    const naive = (text) =>
      text.replace(/\/\/.*|\/\*[^]*?\*\/|(["'`])(?:\\[^]|[^\\])*?\1/g, "").includes("@");
    expect(() => neverMisses(naive, sources(language), 4000)).toThrow("Property failed");
  });
});
