import { describe, expect, test } from "vitest";
import { sharedEditor } from "./shared-editor.js";
import { TOOLCHAINS } from "./tsserver.js";

const IMPORT = 'import { app, later, tag } from "./decorators.js";\n';
const USER =
  'import { load, other } from "./main.js";\nexport const pair = [load(1), other()] as const;\n';

const mainWith = (head, declaration = "export function load(id: number) {\n  return id;\n}") =>
  `${IMPORT}${head}\n${declaration}\n@later\nexport function other() {\n  return "other";\n}\nexport const wrong: string = 1;\n`;

const wrongAt = (text) => `${text.split("\n").length - 1}:14 wrong TS2322`;

describe.each(TOOLCHAINS)("TypeScript $version", ({ toolchain }) => {
  const showing = sharedEditor(toolchain);

  test("the first decorator is added and the last one removed", async () => {
    const plain = `${IMPORT}export function load(id: number) {\n  return id;\n}\n`;
    const user = 'import { load } from "./main.js";\nexport const id: number = load(1);\n';
    const editor = await showing({ "main.ts": plain, "user.ts": user });
    for (let round = 0; round < 2; round++) {
      expect(await editor.errors("user.ts")).toEqual([]);
      await editor.show({ "main.ts": plain.replace("export", "@later\nexport") });
      expect(await editor.errors("main.ts")).toEqual([]);
      expect(await editor.errors("user.ts")).toEqual(["2:14 id TS2322"]);
      await editor.show({ "main.ts": plain });
      expect(await editor.hover("main.ts", "lo|ad")).toBe("function load(id: number): number");
    }
  });

  const HALF_TYPED = [
    "@",
    "@app.",
    "@app?.",
    "@tag(",
    '@tag("x',
    '@tag("x", ',
    "@app.guard({ a: [",
    "@tag(`${app.",
  ];
  const DECLARATIONS = [
    "export function load(id: number) {\n  return id;\n}",
    "export const load = (id: number) => id;",
    "function load(id: number) {\n  return id;\n}\nexport { load };",
    '// Why.\n@tag("below")\nexport function load(id: number) {\n  return id;\n}',
  ];

  test.each(HALF_TYPED)("%s is an error there, and all else works", async (head) => {
    for (const declaration of DECLARATIONS) {
      for (const above of ["", '@tag("above")\n']) {
        const text = mainWith(above + head, declaration);
        const editor = await showing({ "main.ts": text, "user.ts": USER });
        const [error, ...others] = await editor.errors("main.ts");
        expect(error.replace(/ TS\d+$/, ""), text).toBe(`${above ? 3 : 2}:1 ${head}`);
        expect(others, text).toEqual([wrongAt(text)]);
        expect(await editor.errors("user.ts"), text).toEqual([]);
        expect(await editor.hover("user.ts", "pa|ir"), text).toBe(
          "const pair: readonly [number, Promise<string>]",
        );
        const [definition] = await editor.request("definition", editor.at("user.ts", "[lo|ad"));
        expect(editor.slice("main.ts", definition), text).toBe("load");
      }
    }
  });

  test.each([
    ["@", "async function load(id: number) {\n  return await id;\n}\nexport { load };"],
    ["@app.", "function* load(id: number) {\n  yield id;\n}\nexport { load };"],
  ])("%s above %j", async (head, declaration) => {
    const text = mainWith(head, declaration);
    const editor = await showing({ "main.ts": text, "user.ts": USER });
    expect(await editor.errors("main.ts")).toEqual([
      expect.stringContaining(`2:1 ${head} TS`),
      wrongAt(text),
    ]);
    expect(await editor.errors("user.ts")).toEqual([]);
  });

  test("a half-typed decorator inside a function, and in JavaScript", async () => {
    const script = `${IMPORT}export function outer() {\n  @tag(\n  function inner() {\n    return 1;\n  }\n  return inner();\n}\n`;
    const editor = await showing({ "script.js": script });
    expect(await editor.errors("script.js")).toEqual(["3:3 @tag( TS1005"]);
    expect(await editor.hover("script.js", "out|er")).toBe("function outer(): number");
  });

  test("completions and signature help work in a half-typed decorator", async () => {
    const editor = await showing({ "main.ts": mainWith("@app.") });
    const members = await editor.request("completionInfo", {
      ...editor.at("main.ts", "@app.|"),
      triggerCharacter: ".",
    });
    expect(members.entries.map(({ name }) => name).sort()).toEqual(["guard", "route"]);

    for (const [head, argumentIndex] of [
      ["@tag(", 0],
      ['@tag("x', 0],
      ['@tag("x", ', 1],
    ]) {
      await editor.show({ "main.ts": mainWith(head) });
      const help = await editor.request("signatureHelp", editor.at("main.ts", `${head}|`));
      expect(help, head).toMatchObject({
        argumentIndex,
        items: [{ parameters: [{ name: "_label" }, {}] }],
      });
      expect(editor.slice("main.ts", help.applicableSpan)).toBe(head.slice("@tag(".length));
    }
  });

  test("a decorator is typed one key at a time, and errors arrive as events", async () => {
    const decorator = '@app.guard("x", 1)';
    const editor = await showing({ "main.ts": mainWith(""), "user.ts": USER });
    for (let length = 1; length <= decorator.length; length++) {
      const head = decorator.slice(0, length);
      const text = mainWith(head);
      await editor.show({ "main.ts": text });
      const events = await editor.request("geterr", { files: [editor.path("main.ts")], delay: 0 });
      const lines = events
        .filter(({ event }) => event === "syntaxDiag" || event === "semanticDiag")
        .flatMap(({ body }) => body.diagnostics.map(({ start }) => start.line));
      expect([...new Set(lines)], head).toEqual(head === decorator ? [10] : [2, 10]);
      expect(await editor.hover("user.ts", ", oth|er()"), head).toContain("Promise<string>");
      await editor.request("completionInfo", editor.at("main.ts", `${head}|\nexport`));
    }
  });

  test("a syntax error in a decorated function is the parser's own", async () => {
    const text = mainWith("@later", "export function load(id: number) {\n  return id +;\n}");
    const editor = await showing({ "main.ts": text, "user.ts": USER });
    expect(await editor.errors("main.ts")).toEqual(["4:14 ; TS1109", wrongAt(text)]);
    expect(await editor.errors("user.ts")).toEqual([]);
  });

  test("with CRLF and characters outside the BMP", async () => {
    const text = mainWith('@tag("😀")').replaceAll("\n", "\r\n");
    const editor = await showing({ "main.ts": text, "user.ts": USER });
    expect(await editor.errors("main.ts")).toEqual([wrongAt(text)]);
    await editor.show({ "main.ts": text.replace('")', "") });
    expect(await editor.errors("main.ts")).toEqual(['2:1 @tag("😀 TS1002', wrongAt(text)]);
  });
});
