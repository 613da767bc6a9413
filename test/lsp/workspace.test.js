// Files that the editor has not opened, errors beside the compiler's, and how the server ends.
import { readFileSync, renameSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { describe, expect, onTestFinished, test } from "vitest";
import { alteredTypeScript } from "../cli/altered-typescript.js";
import { createProject, installed } from "../support/project.js";
import { STALE_LENGTHS } from "../support/stale-lengths.js";
import { Client, DECORATORS, FNDECO, projectOf, tsconfig } from "./client.js";

const [CREATED, CHANGED, DELETED] = [1, 2, 3];

const library = (decorator) =>
  `import { keep, later } from "./decorators.js";\n${decorator}\nexport function load() { return 1; }\n`;
const importing = (from) => `import { load } from "${from}";\nexport const result = load();\n`;

async function start(project, options) {
  const client = await Client.start(project, options);
  onTestFinished(() => client.child.kill());
  return client;
}

const resultIn = async (client, name) =>
  /result: (.*)/.exec(await client.hover(name, "res|ult"))[1];

describe.each([
  ["watches files", true],
  ["does not watch files", false],
])("with an editor that %s", (_, watches) => {
  test("an importer follows a closed file", async () => {
    const project = projectOf({
      "decorators.ts": DECORATORS,
      "library.ts": library(""),
      "app.ts": importing("./library.js"),
    });
    const client = await start(project, { watches, links: false });
    const report = (name, type) => {
      const changes = [{ uri: client.uri(name), type }];
      if (watches) client.notify("workspace/didChangeWatchedFiles", { changes });
    };
    const save = (name, text, type = CHANGED) => {
      project.write({ "saving.tmp": text });
      renameSync(project.path("saving.tmp"), project.path(name));
      report(name, type);
    };
    const result = () => resultIn(client, "app.ts");

    client.open("app.ts");
    expect(await result()).toBe("number");
    save("library.ts", library("@later"));
    expect(await result()).toBe("Promise<number>");
    if (watches)
      expect(client.received.map(([name]) => name)).toContain("workspace/diagnostic/refresh");
    save("library.ts", library("@later @later"));
    expect(await result()).toBe("Promise<Promise<number>>");

    // What is not saved counts only while the file is open.
    client.open("library.ts");
    client.open("library.ts", library("@keep"));
    expect(await result()).toBe("number");
    client.close("library.ts");
    expect(await result()).toBe("Promise<Promise<number>>");
    save("library.ts", library(""));
    expect(await result()).toBe("number");

    save("new.ts", library("@later"), CREATED);
    client.open("app.ts", importing("./new.js"));
    expect(await result()).toBe("Promise<number>");
    expect(await client.places("definition", "app.ts", "lo|ad()")).toEqual([
      "new.ts: export function «load»() { return 1; }",
    ]);
    rmSync(project.path("new.ts"));
    report("new.ts", DELETED);
    expect((await client.errors("app.ts")).map(({ code }) => code)).toEqual([2307]);
  });
});

test("an editor that never asks for diagnostics is sent them", async () => {
  const project = projectOf({
    "decorators.ts": DECORATORS,
    "library.ts": library("@keep"),
    "app.ts": `${importing("./library.js")}result satisfies number;\n`,
  });
  const client = await start(project, { pulls: false });
  const last = (name) =>
    client.received.findLast(
      ([method, sent]) => method.endsWith("/publishDiagnostics") && sent.uri === client.uri(name),
    )?.[1];
  const expectShown = (name, places) =>
    expect
      .poll(
        () => last(name)?.diagnostics.map(({ range }) => client.show({ ...last(name), range })),
        { timeout: 120_000 },
      )
      .toEqual(places.map((place) => `${name}: ${place}`));
  const misfit = ["result «satisfies» number;"];

  client.open("app.ts");
  await expectShown("app.ts", []);
  client.open("library.ts", library("@missing @keep @later"));
  await expectShown("library.ts", ["@«missing» @keep @later"]);
  client.open("library.ts", library("@keep @later"));
  await expectShown("app.ts", misfit);
  client.close("library.ts");
  await expectShown("app.ts", []);
  project.write({ "library.ts": library("@later") });
  const changes = [{ uri: client.uri("library.ts"), type: CHANGED }];
  client.notify("workspace/didChangeWatchedFiles", { changes });
  await expectShown("app.ts", misfit);
  client.close("app.ts");
  await expectShown("app.ts", []);
  expect(client.received.filter(([method]) => /refresh|showMessage/.test(method))).toEqual([]);
});

test("a stale length draws ESLint's warnings, unless the length is left alone", async () => {
  const project = projectOf(STALE_LENGTHS);
  const client = await start(project);
  const warnings = async () =>
    (await client.ask("diagnostic", "main.ts")).items.filter(({ severity }) => severity === 2);
  client.open("main.ts");
  const found = await warnings();
  expect(found.map(({ range }) => client.show({ uri: client.uri("main.ts"), range }))).toEqual([
    "main.ts: @same «@supply» @same function reported(a: string, b: string) {}",
    "main.ts: «@supply» const arrow = (a, b?: string) => {};",
    "main.ts: «@onlyNamed» function named(a, b) {}",
  ]);
  expect(found[0]).toMatchObject({
    code: 99100,
    message: expect.stringMatching(/'reported' takes 1 parameter,.* 2\./),
  });

  const plugins = [{ name: "fndeco/editor", preserve: "name" }];
  project.write({ "tsconfig.json": tsconfig({ plugins }) });
  const changes = [{ uri: client.uri("tsconfig.json"), type: CHANGED }];
  client.notify("workspace/didChangeWatchedFiles", { changes });
  expect(await warnings()).toEqual([]);
  expect(client.received.filter(([method]) => method === "window/showMessage")).toEqual([]);
});

test("a decorator types a parameter as the project's options ask", async () => {
  const project = projectOf({
    "main.ts":
      "const forText = (fn: (text: string) => void) => fn;\n@forText\nexport function f(given) {}\n",
  });
  const client = await start(project);
  client.open("main.ts");
  expect(await client.hover("main.ts", "giv|en")).toContain("given: string");
  project.write({ "tsconfig.json": tsconfig({ strict: false }) });
  const changes = [{ uri: client.uri("tsconfig.json"), type: CHANGED }];
  client.notify("workspace/didChangeWatchedFiles", { changes });
  expect(await client.hover("main.ts", "giv|en")).toContain("given: any");
});

describe("with project references", () => {
  const composite = (...references) =>
    tsconfig(
      { composite: true, outDir: "out" },
      { references: references.map((path) => ({ path })) },
    );
  const user = `import { load } from "../library/main.js";
import { keep } from "../library/decorators.js";
@keep @keep
export function use() { return load(); }
`;
  const files = {
    "tsconfig.json": { files: [], references: [{ path: "library" }, { path: "app" }] },
    "library/tsconfig.json": composite(),
    "library/decorators.ts": DECORATORS,
    "library/main.ts": library("@later"),
    "app/tsconfig.json": composite("../library"),
    "app/main.ts": importing("../library/main.js"),
    "app/user.ts": user,
  };

  test("an importer gets the decorated type of a project that is not built", async () => {
    const client = await start(projectOf(files));
    client.open("app/main.ts");
    expect(await resultIn(client, "app/main.ts")).toBe("Promise<number>");
  });

  test("a rename reaches the decorated files of a project that is not loaded", async () => {
    const client = await start(projectOf(files));
    client.open("library/main.ts");
    const edit = await client.ask("rename", "library/main.ts", "lo|ad", { newName: "get" });
    const names = ["library/main.ts", "app/main.ts", "app/user.ts"];
    expect(client.edited(edit)).toEqual(
      Object.fromEntries(names.map((name) => [name, files[name].replaceAll("load", "get")])),
    );
  });
});

describe("errors are those of fndeco tsc", () => {
  const head = 'import { keep, later, tag } from "./decorators.js";\n';
  const types = `${head}const forText = (fn: (text: string) => void) => fn;
@forText
export function misfit(size: number) { const unused: string = size; }
@tag(1) @missing @later
export function load(id: number) { return id; }
early();
@keep
function early() {}
// @ts-expect-error: it is no decorator
@(1)
export function silenced() {}
export function pick(value: number): boolean;
@keep
export function pick(value: string) { return value; }
`;
  const script = `${head}/** @param {number} id */\n@later\nexport function load(id) { return id; }\nload("1");\n`;

  test.each([
    ["type errors", { "types.ts": types, "script.js": script }],
    [
      "refusals and syntax errors",
      {
        "refused.ts": `${head}@keep\nexport let value = 1;\n`,
        "broken.ts": `${head}@keep\nexport function f() { return (1; }\n`,
      },
    ],
  ])("%s", async (_, files) => {
    const options = { noEmit: true, allowJs: true, checkJs: true };
    const project = projectOf({
      ...files,
      "decorators.ts": DECORATORS,
      "tsconfig.json": tsconfig(options),
    });
    const { stdout } = await project.node(FNDECO[1], "tsc", "--pretty", "false");
    const client = await start(project);
    const shown = [];
    for (const name of Object.keys(files)) {
      client.open(name);
      const errors = await client.errors(name);
      expect(errors).not.toEqual([]);
      for (const { range, code, message } of errors) {
        const { line, character } = range.start;
        shown.push(`${name}(${line + 1},${character + 1}): error TS${code}: ${message}`);
      }
    }
    expect(shown.sort()).toEqual(
      stdout
        .trim()
        .split(/\n(?=\S)/)
        .sort(),
    );
  });
});

describe("the server's life", () => {
  test.skipIf(process.platform === "win32")(
    "VS Code's launcher starts it from any folder",
    async () => {
      const project = projectOf({ "decorators.ts": DECORATORS, "library.ts": library("@later") });
      const command = [project.path("node_modules/fndeco/editor/tsc"), "--lsp", "--stdio"];
      const client = await start(project, { command, cwd: tmpdir() });
      client.open("library.ts");
      expect(await client.hover("library.ts", "lo|ad")).toContain("Promise<number>");
      expect(await client.stop()).toBe(0);
      expect(client.stderr).toContain("fndeco: the editor asked the server to exit.");
    },
  );

  test("it ends when the editor goes away", async () => {
    const client = await start(projectOf());
    client.child.stdin.end();
    expect(await client.exit).toBe(1);
    expect(client.stderr).toContain("fndeco: the editor closed the connection.");
  });

  test.runIf(process.platform === "linux")("it ends when the native server does", async () => {
    const client = await start(projectOf());
    const { pid } = client.child;
    process.kill(parseInt(readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8")), "SIGKILL");
    const message = "fndeco: TypeScript's server ended with SIGKILL.";
    expect(await client.exit).toBe(1);
    expect(client.stderr).toContain(message);
  });

  test.runIf(process.platform === "linux")(
    "it tells of a silent native server, and goes on when that does",
    async () => {
      const files = {
        "decorators.ts": DECORATORS,
        "library.ts": library("@later"),
        "app.ts": importing("./library.js"),
      };
      const client = await start(projectOf(files), { env: { FNDECO_LSP_PATIENCE: "1" } });
      const { pid } = client.child;
      const native = parseInt(readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8"));
      const silence = (seconds) => `TypeScript's server has not answered for ${seconds} s.`;
      const received = (name) =>
        client.received.filter(([method]) => method === name).map(([, params]) => params);

      process.kill(native, "SIGSTOP");
      try {
        client.open("app.ts");
        await expect(resultIn(client, "app.ts")).rejects.toThrow(silence(6));
        await expect(client.errors("app.ts")).rejects.toThrow(silence(6));
        expect(received("window/showMessage").slice(-2)).toEqual([
          { type: 2, message: `fndeco: ${silence(1)} Still waiting.` },
          { type: 1, message: `fndeco: ${silence(6)} Restart the language server.` },
        ]);
        client.received.length = 0;
      } finally {
        process.kill(native, "SIGCONT");
      }
      await expect
        .poll(() => resultIn(client, "app.ts"), { timeout: 120_000 })
        .toBe("Promise<number>");
      expect(received("workspace/diagnostic/refresh")).not.toEqual([]);
    },
  );

  test("it refuses to start without --stdio, or on TypeScript 6", async () => {
    const project = createProject({}, { packages: { typescript: installed("typescript") } });
    const refusal = (text) => ({ status: 1, stdout: "", stderr: expect.stringContaining(text) });
    expect(await project.node(FNDECO[1], "lsp")).toMatchObject(refusal('Pass "--stdio"'));
    expect(await project.node(...FNDECO.slice(1))).toMatchObject(refusal('"fndeco/editor"'));
  });
});

describe("on a later TypeScript 7", () => {
  const projectOn = (alteration) =>
    createProject(
      {
        "tsconfig.json": tsconfig(),
        "decorators.ts": DECORATORS,
        "library.ts": library("@later"),
        "app.ts": importing("./library.js"),
      },
      { packages: { typescript: alteredTypeScript(alteration) } },
    );
  const shown = ({ received }) =>
    received.flatMap(([method, params]) => (method === "window/showMessage" ? params : []));

  test("it warns of a minor version that is not tested, and works", async () => {
    const client = await start(projectOn({ version: "7.2.0" }));
    client.open("app.ts");
    expect(await resultIn(client, "app.ts")).toBe("Promise<number>");
    expect(shown(client)).toEqual([
      { type: 2, message: expect.stringContaining("fndeco: TypeScript 7.2.0 is newer than 7.1") },
    ]);
  });

  test("it says so if the server's API has changed", async () => {
    const client = await start(projectOn({ files: { "async.js": "export const API = {};" } }));
    client.open("app.ts");
    await resultIn(client, "app.ts");
    expect(shown(client)).toEqual([
      { type: 2, message: expect.stringContaining("closed ones stay undecorated") },
    ]);
  });

  test("it refuses to start if the module that finds the server has changed", async () => {
    const project = projectOn({ files: { "lib/getExePath.js": "export {};" } });
    expect(await project.node(...FNDECO.slice(1))).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^fndeco: cannot find TypeScript's server: .*\n$/),
    });
  });
});
