// `fndeco lsp` on a decorated project, beside TypeScript's own server on the same one wrapped by hand.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { LSPErrorCodes } from "vscode-languageserver-protocol";
import { IMPORT, LIBRARY } from "../editor/library.js";
import { applyEdits, Client, DECORATORS, NATIVE, projectOf, TOKEN_TYPES } from "./client.js";

const BY_HAND = `${IMPORT}
/** Loads one. */
export const load = tag("é😀")(later(function (id: number) {
  const doubled = twice(id);
  return doubled;
}));

function overloaded(value: string): string;
function overloaded(value: number): number;
function overloaded(value: unknown) {
  return value;
}
export const pick = keep(overloaded);

const main = later(function () {
  return load(1);
});
export default main;

export function twice(amount: number) {
  return amount * 2;
}
`;

const SHARED = {
  "decorators.ts": DECORATORS,
  "app.ts": `import start, { load, pick, twice } from "./library.js";
export const wrong: number = load(1);
export const loaders = { load };
export function run() {
  return [start(), pick(2), twice(3)];
}
`,
};

let ours, byHand;
beforeAll(async () => {
  const anonymous = `${IMPORT}\n@later\nexport default function (text: string) {}\n`;
  const user = 'import unnamed from "./anonymous.js";\nunnamed("");\n';
  const files = { "library.ts": LIBRARY, "anonymous.ts": anonymous, "user.ts": user };
  ours = await Client.start(projectOf({ ...SHARED, ...files, "scratch.ts": "export {};" }));
  byHand = await Client.start(projectOf({ ...SHARED, "library.ts": BY_HAND }), { command: NATIVE });
  for (const client of [ours, byHand]) client.open("app.ts");
});
afterAll(() => Promise.all([ours.stop(), byHand.stop()]));

const both = (ask) => Promise.all([ours, byHand].map(ask));
const withDeclaration = { context: { includeDeclaration: true } };
const format = { options: { tabSize: 2, insertSpaces: true } };

function scratch(text) {
  ours.open("scratch.ts", text);
  return "scratch.ts";
}

describe("a file that imports from a closed, decorated one", () => {
  test("has the errors of the hand-wrapped program", async () => {
    const [found, wanted] = await both(async (client) =>
      (await client.errors("app.ts")).map(({ range, code, message }) => ({ range, code, message })),
    );
    expect(found).toEqual(wanted);
    expect(found[0].message).toContain("Promise<number>");
  });

  test.each([
    ["hover", "lo|ad(1)"],
    ["hover", "sta|rt()"],
    ["documentHighlight", "lo|ad(1)"],
    ["prepareRename", "lo|ad(1)"],
    ["selectionRange", undefined, { positions: [{ line: 4, character: 12 }] }],
    ["documentSymbol"],
    ["foldingRange"],
    ["semanticTokens/full"],
    ["formatting", undefined, { options: { tabSize: 4, insertSpaces: true } }],
  ])("gets the native answer to %s at %s", async (method, cursor, more) => {
    const [found, wanted] = await both((client) => client.ask(method, "app.ts", cursor, more));
    expect(wanted).toBeTruthy();
    expect(found).toEqual(wanted);
  });

  test("finds a definition", async () => {
    expect(await ours.places("definition", "app.ts", "lo|ad(1)")).toEqual([
      "library.ts: export function «load»(id: number) {",
    ]);
  });

  test("finds an anonymous export at its keyword", async () => {
    ours.open("user.ts");
    expect(await ours.places("definition", "user.ts", 'unna|med("")')).toEqual([
      "anonymous.ts: export «default» function (text: string) {}",
    ]);
  });

  test("refuses to rename that export, and renames its parameter", async () => {
    ours.open("anonymous.ts");
    const ask = (method, cursor) => ours.ask(method, "anonymous.ts", cursor, { newName: "other" });
    const refusal = {
      code: LSPErrorCodes.RequestFailed,
      message: "You cannot rename this element.",
    };
    await expect(ask("prepareRename", "def|ault")).rejects.toMatchObject(refusal);
    await expect(ask("prepareRename", "func|tion")).rejects.toMatchObject(refusal);
    // An editor need not prepare. At `default`, TypeScript itself finds nothing to rename.
    await expect(ask("rename", "func|tion")).rejects.toMatchObject(refusal);
    expect(await ask("rename", "def|ault")).toBeNull();
    expect(ours.edited(await ask("rename", "(te|xt"))).toEqual({
      "anonymous.ts": ours.text("anonymous.ts").replace("text", "other"),
    });
  });

  test("shows the user's names in signature help", async () => {
    const help = await ours.ask("signatureHelp", "app.ts", "pick(|2)");
    expect(help.signatures.map(({ label }) => label)).toEqual([
      "pick(value: string): string",
      "pick(value: number): number",
    ]);
  });
});

describe("a decorated file", () => {
  beforeAll(() => [ours, byHand].forEach((client) => client.open("library.ts")));

  test("has no error and no suggestion", async () => {
    expect((await ours.ask("diagnostic", "library.ts")).items).toEqual([]);
  });

  test("shows the decorated type at the declaration", async () => {
    const hover = await ours.ask("hover", "library.ts", "function lo|ad");
    expect(hover.contents.value).toBe(await byHand.hover("library.ts", "const lo|ad"));
    expect(ours.show({ uri: ours.uri("library.ts"), ...hover })).toContain("function «load»(");
    expect(await ours.hover("library.ts", "\n@la|ter")).toBe(
      await byHand.hover("library.ts", "= la|ter("),
    );
  });

  test("links to the original from documentation", async () => {
    expect(await ours.hover("library.ts", "twi|ce(id)")).toMatch(/library\.ts#5,17-5,21\)/);
  });

  test("finds references without the declaration", async () => {
    const context = { includeDeclaration: false };
    expect(await ours.places("references", "library.ts", "function lo|cal", { context })).toEqual([
      "library.ts: @tag(«local».name)",
      "library.ts: return load(«local»(1));",
      "library.ts: return size && «local»(size - 1);",
    ]);
    expect(
      await ours.places("references", "library.ts", "function twi|ce", { context }),
    ).not.toContain("library.ts: export function «twice»(amount: number) {");
  });

  test.each(["load", "pick"])("renames %s in an importer as when wrapped by hand", async (name) => {
    const [found, wanted] = await both(async (client) => {
      const cursor = `${client === ours ? "function" : "const"} |${name}`;
      return client.edited(await client.ask("rename", "library.ts", cursor, { newName: "other" }));
    });
    expect(found["app.ts"]).toContain("other");
    expect(found["app.ts"]).toBe(wanted["app.ts"]);
  });

  test("has an outline and symbols with the user's names", async () => {
    const outline = await ours.ask("documentSymbol", "library.ts");
    const functions = outline.filter(({ kind }) => kind === 12).map(({ name }) => name);
    expect(new Set(functions)).toEqual(new Set(["load", "pick", "local", "main", "twice"]));
    const symbols = await ours.request("workspace/symbol", { query: "local" });
    expect(symbols.map(({ location }) => ours.show(location))).toEqual([
      "library.ts: function «local»(size: number): number {",
    ]);
  });

  test("has inlay hints only for the user's code", async () => {
    const hints = await ours.ask("inlayHint", "library.ts");
    const edits = hints.map(({ position, label }) => ({
      range: { start: position, end: position },
      newText: `‹${label.map(({ value }) => value).join("")}›`,
    }));
    expect(applyEdits(LIBRARY, edits).match(/.*‹.*/g)).toEqual([
      '@tag(‹label:›"é😀") @later',
      "  const doubled‹: number› = twice(‹amount:›id);",
      "@tag(‹label:›local.name)",
      "  return size && local(‹size:›size - 1);",
      "  return load(‹id:›local(‹size:›1));",
    ]);
  });

  test("has colours of the kinds that the editor knows", () => {
    const { tokenTypes } = ours.initialized.capabilities.semanticTokensProvider.legend;
    expect(TOKEN_TYPES).toEqual(expect.arrayContaining(tokenTypes));
  });

  test("counts references in a code lens", async () => {
    const titles = await both(async (client) => {
      const lenses = await client.ask("codeLens", "library.ts");
      const shown = (lens) => client.show({ uri: client.uri("library.ts"), ...lens });
      const lens = lenses.find((each) => shown(each).includes("«twice"));
      return (await client.request("codeLens/resolve", lens)).command.title;
    });
    expect(titles[0]).toBe(titles[1]);
  });

  test("gets no answer to a method that fndeco cannot map", async () => {
    const ask = (client, name, cursor) =>
      client.ask("_vs_references", name, cursor, withDeclaration);
    expect(await ask(byHand, "app.ts", "lo|ad(1)")).not.toHaveLength(0);
    expect(await ask(ours, "library.ts", "function lo|ad")).toBeNull();
    expect(await ask(ours, "app.ts", "lo|ad(1)")).toBeNull();
    expect(await ask(ours, "app.ts", "function r|un")).toHaveLength(1);
  });
});

describe("edits", () => {
  const actions = async (name, context) =>
    ours.ask("codeAction", name, undefined, { context: { diagnostics: [], ...context } });

  test("formatting keeps the decorators", async () => {
    const name = scratch(
      `${IMPORT}@tag( "a" )\n@keep\nexport function f( a:number ){\nreturn a}\n`,
    );
    expect(applyEdits(ours.text(name), await ours.ask("formatting", name, undefined, format))).toBe(
      `${IMPORT}@tag("a")\n@keep\nexport function f(a: number) {\n  return a\n}\n`,
    );
  });

  test("formatting indents the body of a decorated constant once", async () => {
    const text = (indent) => `${IMPORT}@keep\nconst f = () => {\n${indent}return 1;\n};\n`;
    const name = scratch(text(""));
    const range = { start: { line: 3, character: 0 }, end: { line: 3, character: 9 } };
    for (const edits of [
      await ours.ask("formatting", name, undefined, format),
      await ours.ask("rangeFormatting", name, undefined, { ...format, range }),
      await ours.ask("onTypeFormatting", name, "1;|", { ...format, ch: ";" }),
    ]) {
      expect(applyEdits(text(""), edits)).toBe(text("  "));
    }
  });

  test("organizing keeps an import that only a decorator uses", async () => {
    const rest = "@later\nexport function f() {}\n";
    const [action] = await actions(scratch(IMPORT + rest), { only: ["source.organizeImports"] });
    expect(ours.edited(action.edit)["scratch.ts"]).toBe(
      `import { later } from "./decorators.js";\n${rest}`,
    );
  });

  test("a quick fix imports a decorator above it", async () => {
    const text = "@later\nexport function f() {}\n";
    const diagnostics = await ours.errors(scratch(text));
    const [action] = await actions("scratch.ts", { diagnostics });
    expect(action.diagnostics).toEqual(diagnostics);
    expect(ours.edited(action.edit)["scratch.ts"]).toBe(
      `import { later } from "./decorators.js";\n\n${text}`,
    );
  });

  test("a quick fix inside a function is indented for the original", async () => {
    const head = `${IMPORT}interface Job { run(): void }\n@keep\nexport function f() {\n  class A implements Job {`;
    const diagnostics = await ours.errors(scratch(`${head}\n  }\n  return A;\n}\n`));
    const [action] = await actions("scratch.ts", { diagnostics });
    expect(ours.edited(action.edit)["scratch.ts"]).toContain(
      `${head}\n    run(): void {\n      throw new Error("Method not implemented.");\n    }\n`,
    );
  });

  test("renaming a file changes the imports in decorated files", async () => {
    const files = [{ oldUri: ours.uri("decorators.ts"), newUri: ours.uri("wrappers.ts") }];
    const edited = ours.edited(await ours.request("workspace/willRenameFiles", { files }));
    expect(edited["library.ts"]).toBe(LIBRARY.replace("decorators.js", "wrappers.js"));
  });
});

describe("parameters that a decorator types", () => {
  const text = `declare const route: <R>(fn: (request: { id: number }, extra: string) => R) => (a: 1, b: 2) => R;
@route
export function user(request) {
  return request.id;
}
@route
export const post = ({ id }, extra) => id + extra;
user(1, 2), post(1, 2);
`;

  test("have its types in errors, hover and hints", async () => {
    const name = scratch(text);
    expect((await ours.ask("diagnostic", name)).items).toEqual([]);
    expect(await ours.hover(name, "return |request")).toMatch(/request: \{\s+id: number/);
    expect(await ours.hover(name, "const |post")).toContain("const post: (a: 1, b: 2) => string");
    const hints = (await ours.ask("inlayHint", name)).map(({ position, label }) => ({
      range: { start: position, end: position },
      newText: label.map(({ value }) => value).join(""),
    }));
    const shown = applyEdits(text, hints);
    expect(shown).toContain("function user(request: { id: number }) {");
    expect(shown).toContain(" = ({ id }: { id: number }, extra: string) =>");
  });

  test.each([
    ["request.id", "request."],
    ["({ id }, extra) => id + extra;", "(given) => given."],
  ])("complete where %s is still %s", async (whole, typed) => {
    const name = scratch(text.replace(whole, typed).replace(/user\(1.*/, ""));
    const { items } = await ours.ask("completion", name, `${typed}|`);
    expect(items.map(({ label }) => label)).toEqual(["id"]);
  });
});

describe("while a decorator is typed", () => {
  const below =
    "\nexport function f(n: number) {\n  return n;\n}\nexport const one: number = f(1);\n";

  test.each(["@", "@tag.", '@tag("x', "@tag(1, "])("%s is one error", async (typed) => {
    const errors = await ours.errors(scratch(IMPORT + typed + below));
    expect(errors.map(({ range }) => range.start)).toEqual([{ line: 1, character: 0 }]);
  });

  test.each(["@|", "@la|", "@la|t", "@keep\n@|"])("%j completes", async (cursor) => {
    const name = scratch(IMPORT + cursor.replace("|", "") + below);
    const context = cursor.endsWith("@|") ? { triggerKind: 2, triggerCharacter: "@" } : undefined;
    const { items, itemDefaults } = await ours.ask("completion", name, cursor, { context });
    const labels = items.map(({ label }) => label);
    expect(labels).toContain("later");
    expect(labels.filter((label) => label.includes("$fndeco"))).toEqual([]);
    const range = itemDefaults?.editRange?.replace;
    const word = /@([\w|]*)$/.exec(cursor)[1].replace("|", "");
    if (word || range)
      expect(ours.show({ uri: ours.uri(name), range })).toBe(`${name}: @«${word}»`);
  });

  test("a completion brings its import", async () => {
    const name = scratch(`@lat${below}`);
    const { items } = await ours.ask("completion", name, "@lat|");
    const item = await ours.request(
      "completionItem/resolve",
      items.find(({ label }) => label === "later"),
    );
    expect(applyEdits(ours.text(name), item.additionalTextEdits)).toBe(
      `import { later } from "./decorators.js";\n\n@lat${below}`,
    );
  });

  test("signature help is for the user's calls only", async () => {
    const name = scratch(`${IMPORT}@later\n@tag("x", ${below}`);
    const invoked = { context: { triggerKind: 1, isRetrigger: false } };
    const help = await ours.ask("signatureHelp", name, '"x", |', invoked);
    expect(help.signatures[0].label).toMatch(/^tag\(label: string/);
    expect(help.activeParameter ?? help.signatures[0].activeParameter).toBe(1);
    expect(await ours.ask("signatureHelp", name, "return |n", invoked)).toBeNull();
    expect(await ours.ask("signatureHelp", name, "@ta|g", invoked)).toBeNull();
  });

  test.each(["Math.max(", "Math.max(1, ", "Math.max(giv"])(
    "a value that ends in %j has its parameters and its call",
    async (typed) => {
      const name = scratch(`${IMPORT}@keep\nconst f = (given: number) => ${typed}\n`);
      const { items } = await ours.ask("completion", name, `${typed}|`);
      expect(items.map(({ label }) => label)).toContain("given");
      const help = await ours.ask("signatureHelp", name, `${typed}|`);
      expect(help.signatures[0].label).toMatch(/^max\(/);
    },
  );

  test("a buffer that is not on disk works too", async () => {
    const text = "const size = (fn: () => void) => 1;\n@size\nfunction f() {}\nexport {};\n";
    ours.open("untitled:New-1", text);
    expect(await ours.errors("untitled:New-1")).toEqual([]);
    expect(await ours.hover("untitled:New-1", "function |f")).toContain("const f: number");
  });

  test("a line separator in a string shifts nothing", async () => {
    const name = scratch(`${IMPORT}@tag("\u2028")\r\nexport function f() { missing; }\r\n`);
    const [{ range }] = await ours.errors(name);
    expect(ours.show({ uri: ours.uri(name), range })).toContain("{ «missing»; }");
  });
});

test("nothing went wrong on the way", () => {
  expect(ours.received.filter(([method]) => method === "window/showMessage")).toEqual([]);
});
