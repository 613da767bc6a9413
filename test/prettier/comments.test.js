import { transform } from "fndeco";
import * as prettier from "prettier";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { format, lines, withPlugin } from "./support.js";

describe.each(["typescript", "babel"])("with the parser %s", (parser) => {
  test.each([
    lines(
      "/** Doc. */",
      "@a // one",
      "// two",
      "@b /* three */",
      "// four",
      "function f() {} // five",
    ),
    lines("@a", "/**", " * Doc.", " */", "export function f() {}"),
    lines("@a", "/* before b */ @b", "/* before f */ const f = () => 1;"),
    lines("@a(", "  // first", "  1,", "  2, // second", ")", "function f() {}"),
    lines("@(", "  // why", "  a", ")", "function f() {}"),
    lines(`@a(1, 2) // ${"long ".repeat(20)}line`, "function f() {}"),
    lines("// prettier-ignore", "export   @a( 1 )  /* c */ @b function f( ) { }", "x;"),
    lines("@a(1)", "// prettier-ignore", "@b( 1,2 )", "function f() {}"),
    lines("@a( 1,2 ) // prettier-ignore", "@b(1)", "function f() {}"),
    lines("@a(1)", "// prettier-ignore", "export function f( ) { /* c */ }"),
    lines("@a(1)", "// prettier-ignore", "const f = ( ) =>   1;"),
    lines("@a(", "  // prettier-ignore", "  [ 1,0 ],", ")", "function f() {}"),
    lines("// prettier-ignore", "{ @a /* c */ function f( ) { } }"),
  ])("%j stays", async (text) => {
    expect(await format(text, { parser })).toBe(text);
  });

  test("prettier-ignore spares only what it stands on", async () => {
    const text = "@a( 1 )\n// prettier-ignore\n@/* c */b( 2 )\n@c( 3 ) function f( ){}";
    expect(await format(text, { parser })).toBe(
      lines("@a(1)", "// prettier-ignore", "/* c */ @b( 2 )", "@c(3)", "function f() {}"),
    );
  });

  test("a comment that Prettier moves within an expression stays in its decorator", async () => {
    const expression = "b\n// note\n[c]";
    expect(await prettier.format(expression, { parser })).toBe(lines("// note", "b[c];"));
    expect(await format(`@a @(${expression}) function f(){}`, { parser })).toBe(
      lines("@a", "@(", "  // note", "  b[c]", ")", "function f() {}"),
    );
  });

  const STYLES = ["/* note */", "// note\n", "\n// note\n", "\n/* note */", "/*\n * note\n */"];
  const meaning = (text) =>
    ts
      .transpile(transform(text, "file.js").code, { target: "esnext", removeComments: true })
      .replace(/[\s()]|,(?=\s*\))/g, "");

  // A comment may cross punctuation and `export`, as it does in Prettier. It may not cross a name.
  const namesBefore = (text) => text.slice(0, text.indexOf("note")).match(/\b[a-z]\b/g);

  test.each([
    "x ; @ a @ b . c ( d ) export function f ( ) { } y ;",
    "export @ a @ ( b ?? c ) const f = ( ) => { } ; y ;",
    "export default @ ( a ) function f ( p ) { }",
    "{ @ a ( ) function f ( ) { } }",
  ])("a comment between any two tokens of %j keeps its place", async (sample) => {
    const tokens = sample.split(" ");
    const expected = meaning(sample);
    for (let gap = 0; gap <= tokens.length; gap++) {
      // No line may end before an arrow.
      for (const style of tokens[gap] === "=>" ? STYLES.slice(0, 1) : STYLES) {
        const text = tokens.toSpliced(gap, 0, style).join(" ");
        const isInHead = gap <= tokens.findIndex((each) => /^(?:function|const)$/.test(each));
        // Past the head the comment is Prettier's, which now and then needs two runs itself.
        const once = await (isInHead ? format : prettier.format)(text, withPlugin({ parser }));
        expect(once.match(/note/g), text).toHaveLength(1);
        expect(meaning(once), text).toBe(expected);
        if (isInHead) expect(namesBefore(once), text).toEqual(namesBefore(text));
      }
    }
  });

  test.each(["function f ( p ) { q ; }", "export const f = ( p ) => q ;"])(
    "a comment inside %j goes where it would without a decorator",
    async (sample) => {
      const tokens = sample.split(" ");
      for (let gap = tokens[0] === "export" ? 2 : 1; gap <= tokens.length; gap++) {
        for (const style of tokens[gap] === "=>" ? STYLES.slice(0, 1) : STYLES) {
          const text = tokens.toSpliced(gap, 0, style).join(" ");
          expect(await prettier.format(`@a ${text}`, withPlugin({ parser }))).toBe(
            `@a\n${await prettier.format(text, { parser })}`,
          );
        }
      }
    },
  );
});

test("a JSDoc cast in a decorator keeps its parentheses", async () => {
  const text = lines("@(/** @type {D} */ (a))", "@b(/** @type {T} */ (c))", "function f() {}");
  expect(await format(text, { filepath: "file.js" })).toBe(text);
});
