import { describe, expect, test } from "vitest";
import { sharedEditor } from "./shared-editor.js";
import { TOOLCHAINS } from "./tsserver.js";

const MAIN = `import { cached, keep, later, tag } from "./decorators.js";

/**
 * Loads a user. See {@link count}.
 * @param id The user's key.
 */
@later
@tag("load", 2)
export function load(id: number) {
  return String(id);
}

@cached
export function count(size: number): number {
  const self = count;
  return size > 0 ? count(size - 1) : self.cache.size;
}

/** @deprecated */
@keep
export function old<Item>(item: Item) {
  const unused = 1;
  return item;
}
`;
const USER = `import { count, load, old } from "./main.js";

export const name = load(count(2));
old(1);
`;

const words = (parts) => parts.map((part) => part.text).join("");

describe.each(TOOLCHAINS)("TypeScript $version", ({ toolchain }) => {
  const showing = sharedEditor(toolchain);
  const standard = () => showing({ "main.ts": MAIN, "user.ts": USER });

  test("hover shows the decorated type and the JSDoc", async () => {
    const editor = await standard();
    for (const [file, needle] of [
      ["main.ts", "function lo|ad"],
      ["user.ts", "= lo|ad"],
    ]) {
      const info = await editor.request("quickinfo", editor.at(file, needle));
      expect(info.displayString).toMatch(/load.*\(id: number\).*Promise<string>/);
      expect(editor.slice(file, info)).toBe("load");
      expect(words(info.documentation)).toBe("Loads a user. See {@link count}.");
      expect(info.tags.map((each) => words(each.text))).toEqual(["id The user's key."]);
      const { target } = info.documentation.find((part) => part.target);
      expect(editor.slice("main.ts", target)).toMatch(/^(@cached\nexport function )?count/);
    }
  });

  test("hover inside a function and its decorators", async () => {
    const editor = await standard();
    expect(await editor.hover("main.ts", "@ta|g")).toContain("_label: string");
    expect(await editor.hover("main.ts", "self.ca|che")).toBe(
      "(property) cache: Map<string, number>",
    );
    expect(await editor.hover("main.ts", "<It|em>")).toBe(
      "(type parameter) Item in old<Item>(item: Item): Item",
    );
    const parameter = await editor.request("quickinfo", editor.at("main.ts", "load(i|d"));
    expect(words(parameter.documentation)).toBe("The user's key.");
  });

  test("signature help in a decorator, and for a decorated function", async () => {
    const editor = await standard();
    const help = (file, needle) => editor.request("signatureHelp", editor.at(file, needle));
    const inDecorator = await help("main.ts", '"load", |2');
    expect(inDecorator.argumentIndex).toBe(1);
    expect(editor.slice("main.ts", inDecorator.applicableSpan)).toBe('"load", 2');
    const [item] = (await help("user.ts", "load(|count")).items;
    expect(words(item.suffixDisplayParts)).toBe("): Promise<string>");
    expect(await help("main.ts", "@later|")).toBeUndefined();
  });

  test("completions offer each name once, with its details", async () => {
    const editor = await standard();
    const place = editor.at("main.ts", "const self = cou|nt");
    const { entries, optionalReplacementSpan } = await editor.request("completionInfo", place);
    expect(entries.filter(({ name }) => name.startsWith("count"))).toHaveLength(1);
    expect(editor.slice("main.ts", optionalReplacementSpan)).toBe("count");
    const [details] = await editor.request("completionEntryDetails", {
      ...place,
      entryNames: ["load"],
    });
    expect(words(details.displayParts)).toContain("load: (id: number) => Promise<string>");
  });

  test.each([
    ["@lat\nfunction f() {}", "@lat|", "lat"],
    ["@\nfunction f() {}", "@|", ""],
    ["@Object(lat)\nfunction f() {}", "(lat|", "lat"],
  ])("completions import a decorator in %j", async (text, needle, typed) => {
    const editor = await showing({ "main.ts": `${text}\nexport {};\n` });
    const place = editor.at("main.ts", needle);
    const { entries, optionalReplacementSpan: span } = await editor.request(
      "completionInfo",
      place,
    );
    expect(span ? editor.slice("main.ts", span) : "").toBe(typed);
    const { name, source, data } = entries.find((entry) => entry.name === "later");
    const [details] = await editor.request("completionEntryDetails", {
      ...place,
      entryNames: [{ name, source, data }],
    });
    expect(editor.applied(details.codeActions[0].changes)).toEqual({
      "main.ts": `import { later } from "./decorators.js";\n\n${text}\nexport {};\n`,
    });
  });

  test("completions import a decorated function, and no stand-in for an anonymous one", async () => {
    const anonymous = "@keep\nexport default function (x: unknown): asserts x {\n  String(x);\n}\n";
    const editor = await showing({ "main.ts": MAIN + anonymous, "user.ts": "loa" });
    const { entries } = await editor.request("completionInfo", editor.at("user.ts", "loa|"));
    expect(entries.find(({ name }) => name === "load").source).toMatch(/main/);
    const inside = await editor.request("completionInfo", editor.at("main.ts", "String(x|)"));
    expect(inside.entries.map(({ name }) => name)).toContain("x");
    expect(
      await editor.request("navto", {
        searchValue: "_default",
        file: editor.path("main.ts"),
        currentFileOnly: true,
      }),
    ).toEqual([]);
  });

  test("suggestions stand on the user's words, once each", async () => {
    const editor = await standard();
    expect(await editor.errors("main.ts", ["suggestion"])).toEqual(["22:9 unused TS6133"]);
    expect(await editor.errors("user.ts", ["suggestion"])).toEqual(
      expect.arrayContaining(["1:23 old TS6385"]),
    );
    await showing({
      "main.ts":
        'import { keep } from "./decorators.js";\n/** @deprecated */\n@keep\nfunction local() {}\n',
    });
    expect(await editor.errors("main.ts", ["suggestion"])).toEqual([]);
  });

  test("the outline, folding and symbol search", async () => {
    const editor = await standard();
    const file = editor.path("main.ts");
    const tree = await editor.request("navtree", { file });
    const functions = tree.childItems.filter(({ kind }) => kind === "function");
    expect(functions.map(({ nameSpan }) => editor.describe(nameSpan, "main.ts"))).toEqual([
      "main.ts:14:17 count",
      "main.ts:9:17 load",
      "main.ts:21:17 old",
    ]);
    const folds = await editor.request("getOutliningSpans", { file });
    expect(folds.map(({ textSpan }) => [textSpan.start.line, textSpan.end.line])).toEqual(
      expect.arrayContaining([
        [3, 6],
        [9, 11],
        [14, 17],
        [21, 24],
      ]),
    );
    const search = (searchValue) =>
      editor.request("navto", { searchValue, file, currentFileOnly: true });
    const found = await search("count");
    expect(found).toMatchObject([
      {
        name: "count",
        kind: "function",
        start: { line: 13, offset: 1 },
        end: { line: 17, offset: 2 },
      },
    ]);
    expect(await search("self")).toMatchObject([{ containerName: "count", start: { line: 15 } }]);
    expect(await search("fndeco")).toEqual([]);
  });

  test("inlay hints are for the user's code alone", async () => {
    const editor = await standard();
    const hints = async (start, length) =>
      (
        await editor.request("provideInlayHints", { file: editor.path("main.ts"), start, length })
      ).map(
        ({ position, text, displayParts }) =>
          `${position.line}:${position.offset} ${text || words(displayParts)}`,
      );
    expect((await hints(0, MAIN.indexOf("@cached"))).sort()).toEqual([
      "10:17 value:",
      "8:14 _level:",
      "8:6 _label:",
      "9:33 : string",
    ]);
    expect(await hints(MAIN.indexOf("count(size - 1)"), 10)).toEqual(["16:27 size:"]);
    const inUser = await editor.request("provideInlayHints", {
      file: editor.path("user.ts"),
      start: 0,
      length: USER.length,
    });
    const link = inUser
      .flatMap((hint) => hint.displayParts ?? [])
      .find(({ text }) => text === "size");
    expect(editor.describe(link.span)).toBe("main.ts:14:23 size");
  });

  test("the smaller requests answer about the original", async () => {
    const text =
      'import { tag } from "./decorators.js";\n/** TODO: name it */\n@tag("a")\nfunction f(size: number) {\n  return size;\n}\n';
    const editor = await showing({ "main.ts": text });
    const file = editor.path("main.ts");
    const braces = await editor.request("brace", editor.at("main.ts", "|{\n  return"));
    expect(braces.map((each) => editor.describe(each, "main.ts"))).toEqual([
      "main.ts:4:26 {",
      "main.ts:6:1 }",
    ]);
    const [range] = await editor.request("selectionRange", {
      file,
      locations: [editor.at("main.ts", "@t|ag")],
    });
    expect(editor.slice("main.ts", range.parent.textSpan)).toBe('tag("a")');
    const todos = await editor.request("todoComments", {
      file,
      descriptors: [{ text: "TODO", priority: 1 }],
    });
    expect(todos.map(({ position }) => position)).toEqual([text.indexOf("TODO")]);
    const edits = await editor.request("toggleLineComment", editor.over("main.ts", "return size;"));
    expect(editor.applied([{ fileName: file, textChanges: edits }])["main.ts"]).toBe(
      text.replace("return", "//return"),
    );
    const { refs } = await editor.request("fileReferences", { file: editor.path("decorators.ts") });
    expect(refs.map((each) => editor.describe(each))).toEqual(["main.ts:1:22 ./decorators.js"]);
  });

  test("an anonymous assertion function is called default", async () => {
    const editor = await showing({
      "main.ts":
        'import { keep } from "./decorators.js";\n@keep\nexport default function (x: unknown): asserts x {}\n',
      "user.ts": 'import * as main from "./main.js";\nexport const check = main.default;\n',
    });
    expect(await editor.hover("main.ts", "def|ault")).toContain(
      "default: (x: unknown) => asserts x",
    );
    expect(await editor.hover("user.ts", "def|ault")).toContain(
      "default: (x: unknown) => asserts x",
    );
    const { refs } = await editor.request("references", editor.at("main.ts", "def|ault"));
    expect(refs.map((each) => editor.describe(each))).toEqual([
      "main.ts:3:8 default",
      "user.ts:2:27 default",
    ]);
  });

  test("a decorated component", async () => {
    const page = `import { keep } from "./decorators.js";
@keep
function Title(props: { text: string }): null {
  void <Title text={props.text}></Title>;
  return null;
}
export const page = <Title text={1} />;
`;
    const editor = await showing({ "page.tsx": page });
    expect(await editor.errors("page.tsx")).toEqual(["7:28 text TS2322"]);
    const { locs } = await editor.request("rename", editor.at("page.tsx", "function |Title"));
    expect(locs[0].locs.map((each) => editor.slice("page.tsx", each))).toEqual(
      Array(4).fill("Title"),
    );
    const callers = await editor.request(
      "provideCallHierarchyIncomingCalls",
      editor.at("page.tsx", "function |Title"),
    );
    expect(callers.map(({ fromSpans }) => fromSpans.map(({ start }) => start.line))).toEqual([
      [4],
      [7],
    ]);
  });

  test("JavaScript takes its types from JSDoc", async () => {
    const script = `import { later } from "./decorators.js";

/**
 * Doubles.
 * @param {number} size
 */
@later
export function double(size) {
  return size * 2;
}
double("2");
`;
    const editor = await showing({ "script.js": script });
    expect(await editor.hover("script.js", "function dou|ble")).toBe(
      "const double: (size: number) => Promise<number>",
    );
    expect(await editor.errors("script.js", ["syntactic", "semantic", "suggestion"])).toEqual([
      '11:8 "2" TS2345',
    ]);
    for (const needle of ["(si|ze)", "} si|ze"]) {
      const { locs } = await editor.request("rename", editor.at("script.js", needle));
      expect(locs[0].locs.map(({ start }) => start.line).sort()).toEqual([5, 8, 9]);
    }
  });
});
