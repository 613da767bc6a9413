import { transform } from "fndeco";
import * as prettier from "prettier";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { INLINE_LAYOUTS } from "./inline-layouts.js";
import { format, lines, withPlugin } from "./support.js";

/** The compiled program, but for its layout, comments and needless parentheses. */
async function meaning(text) {
  const { code } = transform(text, "file.tsx");
  const options = { target: "esnext", jsx: "preserve", removeComments: true };
  const plain = ts.transpile(code, options, "file.tsx");
  return prettier.format(plain, { parser: "babel", objectWrap: "collapse", printWidth: 999 });
}

describe.each(["typescript", "babel-ts"])("with the parser %s", (parser) => {
  test.each(INLINE_LAYOUTS)("%s", async (_, text, expected, options) => {
    const formatted = await format(text, { parser, filepath: "file.tsx", ...options });
    expect(formatted).toBe(`${expected}\n`);
    expect(await meaning(formatted)).toBe(await meaning(text));
  });
});

test.each([
  "@a @b(1) async *m(x) {}",
  "@a\n@b m() {}",
  "@a @b\nm() {}",
  "@a [key]() {}",
  "@first(argumentNumberOne, argumentNumberTwo) @second(argumentNumberThree, andFour) m() {}",
  "@route({\npath: 1 }) m() {}",
  "// Above.\n@a // After.\n@b\nm() {}",
])("the member %j is laid out as in a class", async (member) => {
  const inClass = await prettier.format(`class A {\n${member}\n}`, { parser: "typescript" });
  expect(await format(`x = {\n${member}\n}`)).toBe(
    inClass.replace("class A", "x =").replace(/\n\}\n$/, ",\n};\n"),
  );
});

test("a JavaScript file whose only decorators are inline is formatted", async () => {
  expect(await format("f(@a x=>x,{@b m(){}})", { filepath: "file.js" })).toBe(
    "f(@a (x) => x, { @b m() {} });\n",
  );
});

test.each([
  ["vue", "<script setup lang='ts'>\nconst f = @a (x:1)=>x\n</script>\n"],
  ["md", "```ts\nconst f = @a (x:1)=>x\n```\n"],
])("so is the script in a .%s file", async (extension, text) => {
  expect(await format(text, { filepath: `file.${extension}` })).toContain(
    "\nconst f = @a (x: 1) => x;\n",
  );
});

test.each([
  "function g ( ) { return @ a . b ( 1 ) @ c async ( x , y ) => x ; }",
  "f ( @ a function ( x ) { } , @ b ( ) => @ c x => x ) ;",
  "( @ a function named ( ) { } ) ( ) ;",
  "x = { @ a @ b ( 1 ) async * m ( x ) { } , @ c k : ( ) => 1 } ;",
  "@ a export default ( x ) => x ;",
])("a comment at any place in %j is kept", async (spaced) => {
  const tokens = spaced.split(" ");
  const expected = await meaning(spaced);
  for (let at = 1; at < tokens.length; at++) {
    // A line break would be an error there, or mean something else.
    const mustStay = /^(?:return|async)$/.test(tokens[at - 1]) || tokens[at] === "=>";
    for (const comment of mustStay ? ["/* c */"] : ["/* c */", "// c\n"]) {
      const text = tokens.toSpliced(at, 0, comment).join(" ");
      const formatted = await prettier.format(text, withPlugin());
      expect(formatted.split(comment.trim()), text).toHaveLength(2);
      expect(await meaning(formatted), text).toBe(expected);
      // Prettier itself needs a second run for some comments, but not for one among decorators.
      const isInHead = /@|^[abc]$/.test(tokens[at - 1]) || tokens[at] === "@";
      if (isInHead) expect(await prettier.format(formatted, withPlugin()), text).toBe(formatted);
    }
  }
});

test("no range changes the program, and the cursor stays at a decorator's name", async () => {
  const text = lines(
    "get( 1, @a( 2 ) ( x )=>{ inner( 3 ); } );",
    "o = { @b m( ){ }, @c k : ( )=>1 };",
    "@d export default ( )=>4 ;",
  );
  const expected = await meaning(text);
  for (let rangeStart = 0; rangeStart < text.length; rangeStart += 3) {
    for (const length of [1, 30]) {
      const range = { rangeStart, rangeEnd: rangeStart + length };
      const formatted = await prettier.format(text, withPlugin(range));
      expect(await meaning(formatted), JSON.stringify(range)).toBe(expected);
    }
  }
  const rangeStart = text.indexOf("@d");
  expect(await prettier.format(text, withPlugin({ rangeStart, rangeEnd: rangeStart + 2 }))).toBe(
    text.replace("@d export default ( )=>4 ;", "@d\nexport default () => 4;"),
  );
  for (const { index } of text.matchAll(/(?<=@)/g)) {
    const options = withPlugin({ cursorOffset: index });
    const { formatted, cursorOffset } = await prettier.formatWithCursor(text, options);
    expect(formatted[cursorOffset]).toBe(text[index]);
  }
});
