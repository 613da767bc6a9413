import { describe, expect, test } from "vitest";
import { sharedEditor } from "./shared-editor.js";
import { TOOLCHAINS } from "./tsserver.js";

const IMPORT = 'import { keep, tag } from "./decorators.js";\n';

/** The fixes for the diagnostic with a code, as an editor asks for them. */
async function fixesFor(editor, file, code) {
  const all = await editor.diagnostics(file, ["semantic", "suggestion"]);
  const found = all.find((each) => each.code === code);
  expect(found, JSON.stringify(all)).toBeDefined();
  return editor.request("getCodeFixes", { ...editor.range(file, found), errorCodes: [code] });
}

async function offers(editor, range) {
  const refactors = await editor.request("getApplicableRefactors", {
    ...range,
    triggerReason: "invoked",
  });
  return refactors.flatMap(({ name, actions }) =>
    actions
      .filter((action) => !action.notApplicableReason)
      .map((action) => ({ ...action, refactor: name })),
  );
}

async function refactor(editor, range, description) {
  const all = await offers(editor, range);
  expect(all.map((each) => each.description)).toContain(description);
  const { refactor, name: action } = all.find((each) => each.description === description);
  const result = await editor.request("getEditsForRefactor", { ...range, refactor, action });
  return { ...result, files: editor.applied(result.edits) };
}

describe.each(TOOLCHAINS)("TypeScript $version", ({ toolchain }) => {
  const showing = sharedEditor(toolchain);

  describe("quick fixes", () => {
    test.each([
      [1308, "{ @keep save() { await 1; } }", "{ @keep async save() { await 1; } }"],
      [1308, "{ @keep *save() { await 1; } }", "{ @keep async *save() { await 1; } }"],
      [1308, "[@keep () => { await 1; }]", "[@keep async () => { await 1; }]"],
      [2552, "{ @keeep save() {} }", "{ @keep save() {} }"],
      [2552, "[@keeep () => {}]", "[@keep () => {}]"],
    ])("TS%i in %s", async (code, before, after) => {
      const editor = await showing({ "main.ts": `${IMPORT}export const o = ${before};\n` });
      const [{ changes }] = await fixesFor(editor, "main.ts", code);
      expect(editor.applied(changes)["main.ts"]).toBe(`${IMPORT}export const o = ${after};\n`);
    });

    test("missing properties are added beside decorated members", async () => {
      const start = `${IMPORT}export const o: { a(): void; b: 1 } = `;
      const editor = await showing({ "main.ts": `${start}{\n  @keep a() {},\n};\n` });
      const [{ changes }] = await fixesFor(editor, "main.ts", 2741);
      expect(editor.applied(changes)["main.ts"]).toBe(`${start}{\n  @keep a() {},\n  b: 1\n};\n`);
    });

    test("a fix that would print an inline function anew, changed, is not offered", async () => {
      const text = `${IMPORT}export function f(p: Promise<number>) {
  return p.then((value) => [@keep () => value]).then((value) => [@keep () => value]);
}\n`;
      const fixesIn = async (main) =>
        fixesFor(await showing({ "main.ts": main }), "main.ts", 80006);
      expect(await fixesIn(text.replaceAll("@keep ", ""))).toHaveLength(1);
      expect(await fixesIn(text)).toEqual([]);
    });

    test.each([
      [
        "import a decorator",
        2304,
        "@later\nexport function f() {}\n",
        'import { later } from "./decorators.js";\n\n@later\nexport function f() {}\n',
      ],
      [
        "correct a decorator's spelling",
        2552,
        `${IMPORT}@tag("a")\n@keepp\nfunction f() {}\n`,
        `${IMPORT}@tag("a")\n@keep\nfunction f() {}\n`,
      ],
      [
        "add async",
        1308,
        `${IMPORT}@keep\nexport function f() {\n  await 1;\n}\n`,
        `${IMPORT}@keep\nexport async function f() {\n  await 1;\n}\n`,
      ],
      [
        "infer a parameter's type",
        7006,
        `${IMPORT}@keep\nfunction f(a) {\n  return Math.abs(a);\n}\n`,
        `${IMPORT}@keep\nfunction f(a: number) {\n  return Math.abs(a);\n}\n`,
      ],
      [
        "add a parameter",
        2554,
        `${IMPORT}@keep\nfunction f() {}\nconst a = "";\nf(a);\n`,
        `${IMPORT}@keep\nfunction f(a: string) {}\nconst a = "";\nf(a);\n`,
      ],
      [
        "remove an unused variable",
        6133,
        "@Object\nexport function f() {\n  const a = 1;\n}\n",
        "@Object\nexport function f() {\n}\n",
      ],
      [
        "convert to async",
        80006,
        `${IMPORT}@keep\nexport function f() {\n  return Promise.resolve(1).then((a) => a + 1);\n}\n`,
        `${IMPORT}@keep\nexport async function f() {\n  const a = await Promise.resolve(1);\n  return a + 1;\n}\n`,
      ],
    ])("%s", async (_, code, before, after) => {
      const editor = await showing({ "main.ts": before });
      const fixes = await fixesFor(editor, "main.ts", code);
      expect(fixes.map(({ changes }) => editor.applied(changes))).toContainEqual({
        "main.ts": after,
      });
    });

    test("export a decorated function that another file wants", async () => {
      const main = (keyword) =>
        `${IMPORT}@keep\n${keyword}function f() {}\nexport type Other = 1;\n`;
      const editor = await showing({
        "main.ts": main(""),
        "user.ts": 'import { f } from "./main.js";\n',
      });
      const [fix] = await fixesFor(editor, "user.ts", 2459);
      expect(editor.applied(fix.changes)).toEqual({ "main.ts": main("export ") });
    });

    test.each([
      ["", "/**\n * @param {number} a\n */\n"],
      ["/** Why. */\n", "/**\n * Why.\n * @param {number} a\n */\n"],
    ])("JSDoc goes above the decorators, after %j", async (before, after) => {
      // With its name in both decorator and body, a function is typed as a declaration.
      const script = (doc) =>
        `${IMPORT}${doc}@tag(f.name)\nexport function f(a) {\n  return Math.abs(a) + f.length;\n}\n`;
      const editor = await showing({ "script.js": script(before) });
      const [fix] = await fixesFor(editor, "script.js", 7006);
      expect(editor.applied(fix.changes)).toEqual({ "script.js": script(after) });
    });

    test("a parameter that a decorator could type gets its JSDoc as in the call by hand", async () => {
      const rest = (type) => `(${type}a) {\n  return Math.abs(a);\n}`;
      const scripts = [
        (type) => `${IMPORT}@keep\nexport function f${rest(type)}\n`,
        (type) => `${IMPORT}export const f = keep(function ${rest(type)});\n`,
      ];
      for (const script of scripts) {
        const editor = await showing({ "script.js": script("") });
        const [fix] = await fixesFor(editor, "script.js", 7006);
        const fixed = script("/** @type {number} */ ");
        expect(editor.applied(fix.changes)).toEqual({ "script.js": fixed });
      }
    });

    test.each([
      [7006, "export function f(a) {}"],
      [2345, "@tag(1)"],
      [2304, "@missing"],
    ])("ignoring error %i puts the comment above its line", async (code, line) => {
      const script = `${IMPORT}@missing\n@tag(1)\nexport function f(a) {}\n`;
      const editor = await showing({ "script.js": script });
      const fixes = await fixesFor(editor, "script.js", code);
      const files = editor.applied(fixes.find((fix) => /Ignore/.test(fix.description)).changes);
      expect(files).toEqual({ "script.js": script.replace(line, `// @ts-ignore\n${line}`) });
      await editor.show(files);
      expect((await editor.diagnostics("script.js")).map((each) => each.code)).not.toContain(code);
    });

    test("fix all", async () => {
      const editor = await showing({ "main.ts": '@later\n@tag("a")\nexport function f() {}\n' });
      const [{ fixId }] = await fixesFor(editor, "main.ts", 2304);
      const scope = { type: "file", args: { file: editor.path("main.ts") } };
      const { changes } = await editor.request("getCombinedCodeFix", { scope, fixId });
      expect(editor.applied(changes)["main.ts"]).toBe(
        `import { later, tag } from "./decorators.js";\n\n${editor.text("main.ts")}`,
      );
    });

    test("none turns a decorated function into a class", async () => {
      const body = "function Point() {\n  this.x = 1;\n}\nnew Point();\n";
      const editor = await showing({ "script.js": `${IMPORT}${body}` });
      expect(await fixesFor(editor, "script.js", 80002)).toHaveLength(1);
      await editor.show({ "script.js": `${IMPORT}@keep\n${body}` });
      expect(await fixesFor(editor, "script.js", 80002)).toEqual([]);
    });
  });

  describe("refactorings", () => {
    const MAIN = `${IMPORT}const table = { keep };
const picked = table["keep"];

/** Adds. */
@keep
@tag("sum" + 1)
export function sum(first: number) {
  return first + twice(first) + pick(1);
}

@picked
const twice = (value: number) => value * 2;

function pick(value: string): string;
function pick(value: number): number;
@keep
function pick(value: unknown) {
  return value;
}
`;
    const USER = 'import { sum } from "./main.js";\nsum(1);\n';
    const standard = () => showing({ "main.ts": MAIN, "user.ts": USER });

    test("move a function to a new file, with its decorators and their imports", async () => {
      const editor = await standard();
      const { files } = await refactor(
        editor,
        editor.over("main.ts", "function |sum|"),
        "Move to a new file",
      );
      const moved = MAIN.slice(MAIN.indexOf("/** Adds"), MAIN.indexOf("\n@picked"));
      expect(files["sum.ts"]).toBe(`${IMPORT}import { twice, pick } from "./main.js";\n\n${moved}`);
      expect(files["user.ts"]).toBe(USER.replace("main", "sum"));
      expect(files["main.ts"]).toBe(
        MAIN.replace(`${moved}\n`, "")
          .replace(", tag", "")
          .replace(/^(const twice|function pick)/gm, "export $1"),
      );
    });

    test("move overloads to a file that has decorators", async () => {
      const editor = await showing({
        "main.ts": MAIN,
        "user.ts": `${IMPORT}@keep\nfunction first() {}`,
      });
      const { edits } = await editor.request("getEditsForRefactor", {
        ...editor.over("main.ts", "function |pick|"),
        refactor: "Move to file",
        action: "Move to file",
        interactiveRefactorArguments: { targetFile: editor.path("user.ts") },
      });
      const files = editor.applied(edits);
      const moved = MAIN.slice(MAIN.indexOf("function pick")).replaceAll(
        "function",
        "export function",
      );
      expect(files["user.ts"].trim()).toBe(`${editor.text("user.ts")}\n${moved}`.trim());
      await editor.show(files);
      expect([...(await editor.errors("main.ts")), ...(await editor.errors("user.ts"))]).toEqual(
        [],
      );
    });

    test("extract from a decorator's argument, and rename the result", async () => {
      const editor = await standard();
      const result = await refactor(
        editor,
        editor.over("main.ts", '"sum" + 1'),
        "Extract to constant in enclosing scope",
      );
      expect(result.files["main.ts"].replaceAll("\n\n", "\n")).toBe(
        MAIN.replace('"sum" + 1', "newLocal")
          .replace("/** Adds", 'const newLocal = "sum" + 1;\n$&')
          .replaceAll("\n\n", "\n"),
      );
      await editor.show(result.files);
      expect(editor.at("main.ts", "@tag(|newLocal")).toMatchObject(result.renameLocation);
    });

    test("extract inside a function offers the user's scopes, and indents for them", async () => {
      const editor = await standard();
      const range = editor.over("main.ts", "twice(first)");
      const extractions = (await offers(editor, range)).filter(
        ({ refactor }) => refactor === "Extract Symbol",
      );
      expect(extractions.map(({ description }) => description)).toEqual([
        "Extract to inner function in function 'sum'",
        "Extract to function in module scope",
        "Extract to constant in enclosing scope",
      ]);
      const { files } = await refactor(editor, range, "Extract to constant in enclosing scope");
      expect(files["main.ts"]).toContain(
        "{\n  const newLocal = twice(first);\n  return first + newLocal + pick(1);\n}",
      );
    });

    test.each([
      [
        "const twice = (value: |number|)",
        "Extract to type alias",
        "type NewType = number;\n\n@picked\nconst twice = (value: NewType)",
      ],
      [
        "(|value|: number) =>",
        "Add braces to arrow function",
        "@picked\nconst twice = (value: number) => {\n  return value * 2;\n};",
      ],
      [
        "const |twice|",
        "Convert to named function",
        "@picked\nfunction twice(value: number) {\n  return value * 2;\n}",
      ],
      [
        "function |sum|",
        "Infer function return type",
        '@tag("sum" + 1)\nexport function sum(first: number): number {',
      ],
    ])("at %s: %s", async (needle, description, expected) => {
      const editor = await standard();
      const { files } = await refactor(editor, editor.over("main.ts", needle), description);
      expect(files["main.ts"]).toContain(expected);
    });

    test("extract statements that declare a decorated function", async () => {
      const nested = "@keep\n  function inner() {\n    return size;\n  }\n  return inner();";
      const editor = await showing({
        "main.ts": `${IMPORT}export function outer(size: number) {\n  ${nested}\n}\n`,
      });
      const { files } = await refactor(
        editor,
        editor.over("main.ts", nested),
        "Extract to function in module scope",
      );
      expect(files["main.ts"]).toBe(
        `${IMPORT}export function outer(size: number) {\n  return newFunction(size);\n}\n\nfunction newFunction(size: number) {\n  ${nested}\n}\n`,
      );
    });

    const MEMBERS = `{
  @tag('a')
  @keep
  async *save() {},
  /** Loads. */
  @keep load: (key: string) => key,
}`;

    test.each([
      [
        "Extract to function in module scope",
        `export const o = |${MEMBERS}|;\n`,
        `export const o = newFunction();\n\nfunction newFunction() {\n  return ${MEMBERS.replaceAll("\n", "\n  ")};\n}\n`,
      ],
      [
        "Extract to constant in enclosing scope",
        "[1].map(|@keep (n: number) => n|);\n",
        "const newLocal = @keep (n: number) => n;\n[1].map(newLocal);\n",
      ],
      [
        "Inline variable",
        "const |f| = @keep (n: number) => n;\nf(1), [f];\n",
        "(@keep (n: number) => n)(1), [(@keep (n: number) => n)];\n",
      ],
      [
        "Convert to named function",
        "export const f = |(n: number) =>| @keep () => n;\n",
        "export function f(n: number) {\n  return @keep () => n;\n}\n",
      ],
      [
        "Infer function return type",
        "export const o = { @keep save(|n|: number) { return n; } };\n",
        "export const o = { @keep save(n: number): number { return n; } };\n",
      ],
    ])("%s keeps the decorators of members and inline functions", async (name, marked, after) => {
      const editor = await showing({ "main.ts": IMPORT + marked.replaceAll("|", "") });
      const { files } = await refactor(editor, editor.over("main.ts", marked), name);
      expect(files["main.ts"]).toBe(IMPORT + after);
    });

    test("move members and a default arrow to a new file", async () => {
      const moved = `export const o = ${MEMBERS};\n@keep export default () => o;\n`;
      const editor = await showing({ "main.ts": `${IMPORT}export const stays = 1;\n${moved}` });
      const { files } = await refactor(
        editor,
        editor.over("main.ts", moved.trim()),
        "Move to a new file",
      );
      expect(files["main.ts"].trim()).toBe("export const stays = 1;");
      expect(files["o.ts"]).toContain(moved);
    });

    test("a decorated method is not offered to become an arrow, which a member cannot be", async () => {
      const editor = await showing({
        "main.ts": `${IMPORT}export const o = { @keep save(n: 1) {} };\n`,
      });
      const offered = await offers(editor, editor.over("main.ts", "save||(n"));
      expect(offered.map(({ refactor }) => refactor)).not.toContain(
        "Convert arrow function or function expression",
      );
    });

    test.each([
      [
        "moving a half-typed member",
        `${IMPORT}export const o = { @tag( save() {} };\n`,
        "const |o|",
        "Move to a new file",
      ],
      ["inlining what cannot follow an @", MAIN, "const |picked|", "Inline variable"],
      ["inlining a decorated function", MAIN, "+ |twice|", "Inline variable"],
      [
        "moving a refused decorator",
        `${IMPORT}@keep\nexport let f = () => 1;\n`,
        "let |f|",
        "Move to a new file",
      ],
      [
        "moving a half-typed decorator",
        `${IMPORT}@tag(\nexport function f() {}\n`,
        "function |f|",
        "Move to a new file",
      ],
    ])("%s makes no edit", async (_, text, needle, name) => {
      const editor = await showing({ "main.ts": text });
      const result = await editor.request("getEditsForRefactor", {
        ...editor.over("main.ts", needle),
        refactor: name,
        action: name,
      });
      expect(result).toEqual({
        edits: [],
        notApplicableReason: expect.stringContaining("decorated function"),
      });
    });
  });

  describe("imports", () => {
    test("organizing keeps those that only decorators use", async () => {
      const body = '@keep\n@tag("a")\nfunction f() {}\n';
      const editor = await showing({
        "main.ts": `import { tag, later, keep } from "./decorators.js";\nimport { sum } from "./user.js";\n${body}`,
      });
      const edits = await editor.request("organizeImports", {
        scope: { type: "file", args: { file: editor.path("main.ts") } },
      });
      expect(editor.applied(edits)).toEqual({ "main.ts": IMPORT + body });
    });

    test("follow a renamed file", async () => {
      const text = `@Object\nfunction f() {}\n${IMPORT}@keep\nfunction g() {}\n`;
      const editor = await showing({ "main.ts": text });
      const edits = await editor.request("getEditsForFileRename", {
        oldFilePath: editor.path("decorators.ts"),
        newFilePath: editor.path("marks.ts"),
      });
      expect(editor.applied(edits)).toEqual({
        "main.ts": text.replace("decorators.js", "marks.js"),
      });
    });

    const DECLARED = '@tag("a")\nexport function g() {}\n';
    const MEMBER = 'export const { g } = { @tag("a") g() {} };\n';

    test.each([
      ["export {};\n", DECLARED],
      ["@Object\nexport function f() {}\n", DECLARED],
      ["export const a = 1;\nexport const b = 2;\nexport const f = [@Object () => {}];\n", MEMBER],
    ])("come with a paste into %j", async (text, pasted) => {
      const editor = await showing({
        "main.ts": text,
        "user.ts": `${IMPORT}@keep\nfunction first() {}\n${pasted}`,
      });
      const span = (name, from, to) => ({
        start: editor.location(name, from),
        end: editor.location(name, to),
      });
      const copied = span(
        "user.ts",
        editor.text("user.ts").indexOf(pasted),
        editor.text("user.ts").length,
      );
      expect(
        await editor.request("preparePasteEdits", {
          file: editor.path("user.ts"),
          copiedTextSpan: [copied],
        }),
      ).toBe(true);
      const { edits } = await editor.request("getPasteEdits", {
        file: editor.path("main.ts"),
        pastedText: [pasted],
        pasteLocations: [span("main.ts", text.length, text.length)],
        copiedFrom: { file: editor.path("user.ts"), spans: [copied] },
      });
      const files = editor.applied(edits);
      expect(files).toEqual({
        "main.ts": `import { tag } from "./decorators.js";\n\n${text}${pasted}`,
      });
      // tsserver's own copy of the file must have come through the trial unharmed.
      await editor.show(files);
      expect(await editor.errors("main.ts")).toEqual([]);
      expect(await editor.hover("main.ts", pasted === MEMBER ? "{ |g }" : "function |g")).toBe(
        "const g: () => void",
      );
    });
  });

  describe("formatting", () => {
    const TIDY = `${IMPORT}@keep\n@tag("a", 1)\nexport function f(a: number) {\n  return a;\n}\n@keep\nconst g = () => {\n  return 1;\n};\n`;
    const formatted = (editor, textChanges) =>
      editor.applied([{ fileName: editor.path("main.ts"), textChanges }])["main.ts"];
    const lines = (editor, line, endLine) => ({
      file: editor.path("main.ts"),
      line,
      offset: 1,
      endLine,
      endOffset: 1,
    });

    test("a document", async () => {
      const editor = await showing({
        "main.ts": TIDY.replaceAll(", ", ",")
          .replaceAll("  return", "return")
          .replace("@tag", "   @ tag"),
      });
      expect(formatted(editor, await editor.request("format", lines(editor, 1, 11)))).toBe(TIDY);
    });

    test.each([
      ["return a", 5],
      ["return 1", 9],
    ])("the line of %s, as a range and on typing", async (statement, line) => {
      const editor = await showing({ "main.ts": TIDY.replace(`  ${statement}`, statement) });
      const { endLine, ...start } = lines(editor, line, line);
      expect(
        formatted(editor, await editor.request("format", { ...start, endLine, endOffset: 10 })),
      ).toBe(TIDY);
      expect(
        formatted(
          editor,
          await editor.request("formatonkey", {
            ...editor.at("main.ts", `${statement};|`),
            key: ";",
          }),
        ),
      ).toBe(TIDY);
      expect((await editor.request("indentation", start)).indentation).toBe(2);
    });
  });
});
