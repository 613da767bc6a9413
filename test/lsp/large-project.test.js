// Where many files have decorators, the server gives the compiler only the views that an answer needs.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { applyEdits, Client, DECORATORS, projectOf, tsconfig } from "./client.js";

const HEAD = 'import { later } from "#decorators";\n';
const library = (name) => `${HEAD}@later\nexport function ${name}() { return 1; }\n`;
const composite = (options, more) => tsconfig({ composite: true, outDir: "out", ...options }, more);

/** In each, only the decorator says that `request.id` is `Request`'s. */
const handler =
  'import { route } from "../route.js";\n@route\nexport function handle(request) { return request.id; }\n';
const HANDLERS = Array.from({ length: 60 }, (_, index) => `app/handlers/h${index}.ts`);

const FILES = {
  "package.json": { type: "module", imports: { "#decorators": "./shared/decorators.js" } },
  "tsconfig.json": { files: [], references: [{ path: "shared" }, { path: "app" }] },
  "shared/tsconfig.json": composite(),
  "shared/decorators.ts": DECORATORS,
  "shared/referenced.ts": library("referenced"),
  "app/tsconfig.json": composite(
    { moduleDetection: "legacy", paths: { "~/*": ["./*"] } },
    { references: [{ path: "../shared" }] },
  ),
  ...Object.fromEntries(HANDLERS.map((name) => [name, handler])),
  "app/route.ts":
    "export interface Request { id: number }\nexport const route = (fn: (request: Request) => number) => fn;\n",
  ...Object.fromEntries(
    ["mapped", "indirect", "augmented", "declared", "added", "saved", "closed", "offered"].map(
      (name) => [`app/${name}.ts`, library(name)],
    ),
  ),
  "app/importing.ts": "export {};\n",
  "app/barrel.ts": 'export * from "./indirect.js";\n',
  "app/script.ts":
    "declare const promising: (fn: unknown) => () => Promise<number>;\n@promising\nfunction inScript() {}\n",
  "app/augmenting.ts":
    'import { augmented } from "./augmented.js";\ndeclare global { const fromGlobal: typeof augmented; }\n',
  "app/globals.d.ts": 'declare const fromDeclarations: typeof import("./declared.js").declared;\n',
  "app/main.ts": `import { mapped } from "~/mapped.js";
import * as barrel from "./barrel.js";
import { referenced } from "../shared/referenced.js";
export const a = mapped(), b = barrel.indirect(), c = referenced();
export const d = inScript(), e = fromGlobal(), f = fromDeclarations();
`,
};

let client;
beforeAll(async () => {
  client = await Client.start(projectOf(FILES));
  client.open("app/main.ts");
});
afterAll(() => client.stop());

const typeOf = async (name, file = "app/main.ts") =>
  /: (.*)/.exec(await client.hover(file, ` |${name} =`))[1];

/** From the compiler's own log. */
const openedHandlers = ({ received } = client) =>
  new Set(
    received.flatMap(([, params]) => /DidOpenFile - .*(h\d+)\.ts/.exec(params?.message)?.[1] ?? []),
  ).size;

test.each([
  ["through paths", "a"],
  ["through another file", "b"],
  ["from a referenced project", "c"],
  ["from a script", "d"],
  ["through declare global", "e"],
  ["through a declaration file", "f"],
])("a function has its decorated type %s", async (_, name) => {
  expect(await typeOf(name)).toBe("Promise<number>");
});

test("an import that is typed or saved later is followed", async () => {
  const more =
    'import { added } from "./added.js";\nexport const g = added(), h = barrel.saved();\n';
  client.open("app/main.ts", FILES["app/main.ts"] + more);
  expect(await typeOf("g")).toBe("Promise<number>");

  client.project.write({
    "app/importing.ts": "export {};\n",
    "app/barrel.ts": `${FILES["app/barrel.ts"]}export * from "./saved.js";\n`,
  });
  const changes = [{ uri: client.uri("app/barrel.ts"), type: 2 }];
  client.notify("workspace/didChangeWatchedFiles", { changes });
  expect(await typeOf("h")).toBe("Promise<number>");
});

test("a request about a closed file gets its view", async () => {
  expect(await client.errors("app/closed.ts")).toEqual([]);
  expect(await client.hover("app/closed.ts", "clo|sed()")).toContain("Promise<number>");
});

test("a function in a file that waits is offered for import, and then has its decorated type", async () => {
  const text = "export const found = offere";
  client.open("app/importing.ts", text);
  const { items } = await client.ask("completion", "app/importing.ts", "offere|");
  const item = await client.request(
    "completionItem/resolve",
    items.find(({ label }) => label === "offered"),
  );
  expect(JSON.stringify(item)).not.toMatch(/(: |=> )number/);
  client.open("app/importing.ts", applyEdits(`${text}d();`, item.additionalTextEdits));
  expect(await typeOf("found", "app/importing.ts")).toBe("Promise<number>");
});

test("symbols and a file's importers are found in the files that wait", async () => {
  const symbols = await client.request("workspace/symbol", { query: "handle" });
  expect(symbols.map(({ location }) => client.show(location)).sort()).toEqual(
    HANDLERS.map(
      (name) => `${name}: export function «handle»(request) { return request.id; }`,
    ).sort(),
  );
  const files = [{ oldUri: client.uri("app/route.ts"), newUri: client.uri("app/path.ts") }];
  expect(client.edited(await client.request("workspace/willRenameFiles", { files }))).toEqual(
    Object.fromEntries(HANDLERS.map((name) => [name, handler.replace("route.js", "path.js")])),
  );
});

test("files that nothing imports wait for a search, which misses none of them", async () => {
  client.open("app/route.ts");
  expect(await client.errors("app/route.ts")).toEqual([]);
  expect(openedHandlers()).toBe(0);

  const edit = await client.ask("rename", "app/route.ts", "{ i|d", { newName: "key" });
  expect(client.edited(edit)).toEqual(
    Object.fromEntries(
      [...HANDLERS, "app/route.ts"].map((name) => [name, FILES[name].replace(/\bid\b/, "key")]),
    ),
  );
  await expect.poll(openedHandlers, { timeout: 60_000 }).toBe(HANDLERS.length);
  expect(client.received.filter(([method]) => method === "window/showMessage")).toEqual([]);
});

describe("among 120 files that wait", () => {
  const MANY = Array.from({ length: 120 }, (_, index) => `handlers/h${index}.ts`);
  const files = {
    ...Object.fromEntries(MANY.map((name) => [name, handler])),
    "route.ts": FILES["app/route.ts"].replace("{ id", "{ readonly id"),
    "rare.ts": `export interface Rare { seldom: number }
export const typed = (fn: (rare: Rare) => number) => (): Rare => ({ ["seldom"]: fn(null!) });
export const keep = <F>(fn: F): F => fn;
`,
    "direct.ts":
      'import { typed } from "./rare.js";\n@typed\nfunction f(rare) { return rare.seldom; }\n',
    "maker.ts":
      'import { typed } from "./rare.js";\n@typed\nexport function make() { return 1; }\n',
    "undecorated.ts": 'import { make } from "./maker.js";\nexport const made = make().seldom;\n',
    "renaming.ts": 'export { keep as same } from "./rare.js";\n',
    "aliased.ts": 'import * as all from "./renaming.js";\n@all.same\nconst g = () => 1;\n',
    "half-typed.ts": "@\nasync\nfunction halfTyped() { return 1; }\nexport const after = 1;\n",
  };
  let many;
  beforeAll(async () => {
    many = await Client.start(projectOf(files));
    many.open("rare.ts");
  });
  afterAll(() => many.stop());
  const references = (...at) =>
    many.places("references", ...at, { context: { includeDeclaration: false } });

  test("a search opens only those that mention the name, and what those import", async () => {
    expect(await references("rare.ts", "{ sel|dom")).toEqual(
      expect.arrayContaining([
        "direct.ts: function f(rare) { return rare.«seldom»; }",
        "undecorated.ts: export const made = make().«seldom»;",
      ]),
    );
    expect(await references("rare.ts", "const ke|ep")).toContain("aliased.ts: @all.«same»");
    const hasOpened = (name) => JSON.stringify(many.received).includes(`DidOpenFile - ${name}`);
    await expect.poll(() => hasOpened(many.uri("aliased.ts")), { timeout: 60_000 }).toBe(true);
    expect(openedHandlers(many)).toBe(0);
  });

  test("a closed file with a half-typed decorator is answered as an open one is", async () => {
    const answers = async () => [
      await many.errors("half-typed.ts"),
      await many.ask("hover", "half-typed.ts", "af|ter"),
    ];
    const closed = await answers();
    expect(closed[0]).not.toEqual([]);
    many.open("half-typed.ts");
    expect(closed).toEqual(await answers());
  });

  test("a search from a keyword opens them all, and keeps that out of the log", async () => {
    many.open("route.ts");
    expect(await references("route.ts", "read|only")).toEqual(
      MANY.map(
        (name) => `${name}: export function handle(request) { return request.«id»; }`,
      ).sort(),
    );
    many.open("undecorated.ts");
    const logged = `DidOpenFile - ${many.uri("undecorated.ts")}`;
    await expect.poll(() => JSON.stringify(many.received), { timeout: 60_000 }).toContain(logged);
    // The server logs in the background, so the last few may come after the log is back.
    expect(openedHandlers(many)).toBeLessThan(MANY.length / 2);
  });
});
