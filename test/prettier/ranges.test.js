import { transform } from "fndeco";
import * as prettier from "prettier";
import ts from "typescript";
import { expect, test } from "vitest";
import { lines, withPlugin } from "./support.js";

const text = lines(
  "one( 1 );",
  "export default @a( 1 ) /* c */ @b function( ){ two( 2 ); }",
  "@c( 3 ) function g(x:1):1;",
  "function g( x ){ }",
  "@d const h = ( )=>4 ;",
);

const meaning = (code) =>
  ts.transpile(transform(code, "file.ts").code, { target: "esnext" }).replace(/\s/g, "");

test("a range formats the statements that it touches", async () => {
  const rangeStart = text.indexOf("@d");
  expect(await prettier.format(text, withPlugin({ rangeStart, rangeEnd: rangeStart + 2 }))).toBe(
    text.replace("@d const h = ( )=>4 ;", "@d\nconst h = () => 4;"),
  );
});

test("a range inside a body leaves the decorators alone", async () => {
  const rangeStart = text.indexOf("two");
  expect(await prettier.format(text, withPlugin({ rangeStart, rangeEnd: rangeStart + 3 }))).toBe(
    text.replace("two( 2 )", "two(2)"),
  );
});

test("no range changes the program", async () => {
  const expected = meaning(text);
  for (let rangeStart = 0; rangeStart < text.length; rangeStart += 2) {
    for (const length of [1, 9, 40]) {
      const range = { rangeStart, rangeEnd: rangeStart + length };
      const formatted = await prettier.format(text, withPlugin(range));
      expect(meaning(formatted), JSON.stringify(range)).toBe(expected);
      expect(formatted).toContain("/* c */");
    }
  }
});

test("the cursor stays at its name, and is never lost", async () => {
  for (let offset = 0; offset < text.length; offset++) {
    const { formatted, cursorOffset } = await prettier.formatWithCursor(
      text,
      withPlugin({ cursorOffset: offset }),
    );
    expect(cursorOffset).toBeGreaterThanOrEqual(0);
    if (text[offset - 1] === "@") expect(formatted[cursorOffset]).toBe(text[offset]);
  }
});
