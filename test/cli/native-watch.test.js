import {
  appendFileSync,
  mkdirSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { CLEAN, errorsIn } from "../compiler/compilers.js";
import { installed } from "../support/project.js";
import { nativeProject, startWatcher, tsconfig } from "./command.js";

const GLOBALS = "declare var console: { log(...values: unknown[]): void };\n";
const SHOUT = "export const shout = (fn: () => string) => () => fn().toUpperCase();\n";
const PICKY = SHOUT.replace("fn: () => string", "fn: () => 'x'");
const MAIN = `import { shout } from "./shout.js";
@shout export function greet() { return "hi"; }
console.log(greet(), greet.name);
`;
const SOURCES = { "src/globals.d.ts": GLOBALS, "src/shout.ts": SHOUT, "src/main.ts": MAIN };

const watchers = [];
afterAll(() => Promise.all(watchers.map((each) => each.stop())));

/** A project under a watcher whose first build has ended. */
async function watched(files, args = [], prepare = () => {}) {
  const project = nativeProject(files);
  await prepare(project);
  const watcher = project.watch([...args, "--preserveWatchOutput"]);
  watchers.push(watcher);
  /** Makes one change, a file to write or a function to call, and gives the next build's errors. */
  const after = async (change) => {
    if (typeof change === "function") change();
    else for (const [name, text] of Object.entries(change)) save(name, text);
    return errorsIn({ stdout: await watcher.built() });
  };
  // By rename, so that a watcher never meets half a file, however long the test is kept waiting.
  const save = (name, text, time = new Date()) => {
    project.write({ "saved.tmp": text });
    utimesSync(project.path("saved.tmp"), time, time);
    renameSync(project.path("saved.tmp"), project.path(name));
  };
  return {
    ...project,
    first: await watcher.built(),
    watcher,
    after,
    save,
    printed: async (path = "out/main.js") => (await project.node(path)).stdout,
    modified: (path) => statSync(project.path(path), { bigint: true }).mtimeNs,
  };
}

// The cases share one watcher, and each leaves the project sound.
describe("one project", () => {
  let project;
  beforeAll(async () => {
    const files = { ...SOURCES, "tsconfig.json": tsconfig(), "src/other.ts": "export {};" };
    project = await watched(files, [], async (each) => {
      expect(await each.plainTsc(["--noCheck", "--incremental"])).toMatchObject(CLEAN);
      expect((await each.node("out/main.js")).stdout).toBe("hi greet\n");
    });
  });

  test("replaces what plain tsc left, and leaves no build info", async () => {
    expect(project.first).toContain("Found 0 errors");
    expect(await project.printed()).toBe("HI greet\n");
    expect(Object.keys(project.files()).filter((path) => /buildinfo/.test(path))).toEqual([]);
  });

  test("follows an edit in place, and writes only what it affects", async () => {
    const before = project.modified("out/other.js");
    const edit = () =>
      writeFileSync(project.path("src/main.ts"), MAIN.replace("hi", "ho"), { flag: "r+" });
    expect(await project.after(edit)).toEqual([]);
    expect(await project.printed()).toBe("HO greet\n");
    expect(project.modified("out/other.js")).toBe(before);
  });

  test("follows a decorator that is removed and added", async () => {
    expect(await project.after({ "src/main.ts": MAIN.replace("@shout", "") })).toEqual([]);
    expect(await project.printed()).toBe("hi greet\n");
    expect(await project.after({ "src/main.ts": MAIN })).toEqual([]);
    expect(await project.printed()).toBe("HI greet\n");
  });

  test.each([
    ["a refusal", MAIN.replace("function greet()", "let greet = () =>"), "(2,1) TS99004"],
    ["a syntax error", `${MAIN}let x = ;`, "(4,9) TS1109"],
  ])("%s takes the undecorated output away until it is mended", async (_, broken, error) => {
    await project.after({ "src/main.ts": MAIN.replace("@shout", "") });
    expect(await project.after({ "src/main.ts": broken })).toEqual([`src/main.ts${error}`]);
    expect(project.exists("out/main.js")).toBe(false);
    expect(await project.after({ "src/main.ts": MAIN })).toEqual([]);
    expect(await project.printed()).toBe("HI greet\n");
  });

  test("follows a decorator's type in another file, and repeats an error that stands", async () => {
    const errors = ["src/main.ts(2,1) TS2345"];
    expect(await project.after({ "src/shout.ts": PICKY })).toEqual(errors);
    expect(await project.after({ "src/other.ts": "export const a = 1;" })).toEqual(errors);
    expect(await project.after({ "src/shout.ts": SHOUT })).toEqual([]);
  });

  test("follows a const enum into a decorated file that has not changed", async () => {
    await project.after({ "src/other.ts": "export const enum E { A = 1 }" });
    await project.after({
      "src/main.ts": `${MAIN}import { E } from "./other.js";\nconsole.log(E.A);`,
    });
    expect(await project.after({ "src/other.ts": "export const enum E { A = 2 }" })).toEqual([]);
    expect(await project.printed()).toBe("HI greet\n2\n");
    await project.after({ "src/main.ts": MAIN });
  });

  test("follows a file in a new folder, also once that is deleted and made again", async () => {
    for (const word of ["one", "two"]) {
      mkdirSync(project.path("src/new/deep"), { recursive: true });
      const source = MAIN.replace("./", "../../").replace("hi", word);
      expect(await project.after({ "src/new/deep/a.ts": source })).toEqual([]);
      expect(await project.printed("out/new/deep/a.js")).toBe(`${word.toUpperCase()} greet\n`);
      const remove = () => renameSync(project.path("src/new"), project.path(word));
      expect(await project.after(remove)).toEqual([]);
    }
  });

  test("follows an imported file that is deleted and comes back", async () => {
    const remove = () => rmSync(project.path("src/shout.ts"));
    expect(await project.after(remove)).toEqual(["src/main.ts(1,23) TS2307"]);
    expect(await project.after({ "src/shout.ts": SHOUT })).toEqual([]);
  });

  test("follows a package that is installed, and an edit behind its link", async () => {
    project.write({
      "vendor/package.json": { types: "index.d.ts" },
      "vendor/index.d.ts": "export const n: number;",
    });
    const source = 'import { n } from "vendor";\nexport const m: number = n;';
    expect(await project.after({ "src/other.ts": source })).toEqual(["src/other.ts(1,19) TS2307"]);
    const install = () =>
      symlinkSync(project.path("vendor"), project.path("node_modules/vendor"), "junction");
    expect(await project.after(install)).toEqual([]);
    expect(await project.after({ "vendor/index.d.ts": "export const n: string;" })).toEqual([
      "src/other.ts(2,14) TS2322",
    ]);
    await project.after({ "src/other.ts": "export {};" });
  });

  test("follows the tsconfig and what it extends, and outlives its absence", async () => {
    const plugins = [{ name: "fndeco/editor", preserve: false }];
    project.write({ "base.json": tsconfig({ plugins }) });
    expect(await project.after({ "tsconfig.json": { extends: "./base.json" } })).toEqual([]);
    expect(await project.printed()).toBe("HI \n");
    expect(await project.after({ "base.json": tsconfig({ outDir: "built" }) })).toEqual([]);
    expect(await project.printed("built/main.js")).toBe("HI greet\n");

    rmSync(project.path("tsconfig.json"));
    expect(await project.watcher.built()).toMatch(/TS5083: Cannot read file.*Found 1 error/s);
    expect(await project.after({ "tsconfig.json": tsconfig() })).toEqual([]);
    expect(await project.printed()).toBe("HI greet\n");
  });

  test("types parameters by their decorator, as its type and the strictness change", async () => {
    const route = (type) => `export const route = <R,>(fn: (id: ${type}) => R) => fn;`;
    const typed = 'import { route } from "./other.js";\n@route function f(id) { id.toFixed(); }';
    await project.after({ "src/other.ts": route("number") });
    expect(await project.after({ "src/typed.ts": typed })).toEqual([]);
    const errors = ["src/typed.ts(2,28) TS2551"];
    expect(await project.after({ "src/other.ts": route("string") })).toEqual(errors);
    expect(await project.after({ "tsconfig.json": tsconfig({ strict: false }) })).toEqual([]);
    expect(await project.after({ "tsconfig.json": tsconfig() })).toEqual(errors);
    expect(await project.after(() => rmSync(project.path("src/typed.ts")))).toEqual([]);
  });

  test.each([
    ["decorated", MAIN, "HI greet\n"],
    ["plain", "console.log(1);", "1\n"],
  ])("outlives an output of a %s file that cannot be written", async (name, source, expected) => {
    mkdirSync(project.path(`out/${name}.js`));
    project.save(`src/${name}.ts`, source);
    expect(await project.watcher.built()).toContain("Found 1 error");
    rmSync(project.path(`out/${name}.js`), { recursive: true });
    expect(await project.after({ "src/other.ts": `export const ${name} = 1;` })).toEqual([]);
    expect(await project.printed(`out/${name}.js`)).toBe(expected);
  });
});

test("--noEmit checks and writes nothing", async () => {
  const files = { ...SOURCES, "tsconfig.json": tsconfig() };
  const project = await watched(files, ["--noEmit"]);
  expect(await project.after({ "src/shout.ts": PICKY })).toEqual(["src/main.ts(2,1) TS2345"]);
  expect(await project.after({ "src/shout.ts": SHOUT })).toEqual([]);
  expect(Object.keys(project.files()).sort()).toEqual(
    [...Object.keys(files), "package.json"].sort(),
  );
});

test("named files are followed, and outputs beside them start no build", async () => {
  const args = ["src/main.ts", "src/globals.d.ts", "--lib", "es2022", "--declaration"];
  const project = await watched(SOURCES, args);
  for (const word of ["one", "two"]) {
    project.save("src/main.ts", MAIN.replace("hi", word));
    expect((await project.watcher.built()).match(/File change detected/g)).toHaveLength(1);
    expect(await project.printed("src/main.js")).toBe(`${word.toUpperCase()} greet\n`);
  }
});

test("-b follows each project, whatever a file's timestamp, and hands over to a plain -b", async () => {
  const library = `${SHOUT}@shout export function greet() { return "hi"; }\n`;
  const project = await watched(
    {
      "tsconfig.json": { files: [], references: [{ path: "app" }] },
      "lib/tsconfig.json": tsconfig({ composite: true }),
      "lib/src/index.ts": library,
      "app/tsconfig.json": tsconfig({}, { references: [{ path: "../lib" }] }),
      "app/src/globals.d.ts": GLOBALS,
      "app/src/main.ts": 'import { greet } from "../../lib/out/index.js";\nconsole.log(greet());',
    },
    ["-b"],
    // The watcher then finds the library up to date, and reads none of it.
    async (each) => expect(await each.compile(["-b"])).toMatchObject(CLEAN),
  );
  const backdated = () =>
    project.save("lib/src/index.ts", library.replace("hi", "ho"), new Date(2001, 0));
  expect(await project.after(backdated)).toEqual([]);
  expect(await project.printed("app/out/main.js")).toBe("HO\n");

  const movedIn = () => project.save("lib/src/old.ts", library, new Date(2001, 0));
  expect(await project.after(movedIn)).toEqual([]);
  expect(project.exists("lib/out/old.js")).toBe(true);
  await project.after(() => rmSync(project.path("lib/src/old.ts")));

  const refused = `${library}@shout export let no = () => "";`;
  expect(await project.after({ "lib/src/index.ts": refused })).toEqual([
    "lib/src/index.ts(3,1) TS99004",
  ]);
  expect(project.exists("lib/out/index.js")).toBe(false);
  expect(await project.after({ "lib/src/index.ts": library })).toEqual([]);
  expect(await project.printed("app/out/main.js")).toBe("HI\n");

  const errors = ["app/src/main.ts(2,13) TS2554"];
  const retyped = library.replace("=> () =>", "=> (_: 1) =>");
  expect(await project.after({ "lib/src/index.ts": retyped })).toEqual(errors);
  await project.watcher.stop();
  expect(errorsIn(await project.compile(["-b"]))).toEqual(errors);
});

test.each([[[]], [["--pretty"]], [["-b", "--pretty"]]])(
  "prints what tsc prints: %j",
  async (args) => {
    const project = nativeProject({
      "tsconfig.json": tsconfig({ noEmit: true }),
      "src/a.ts": 'export const a: number = "";\n',
    });
    // The launcher in bin/ would leave the compiler running when it is stopped.
    const native = installed(
      `@typescript/typescript-${process.platform}-${process.arch}`,
      "typescript-7",
    );
    const both = [project.watch(args), startWatcher(project, `${native}/lib/tsc`, [...args, "-w"])];
    watchers.push(...both);
    const expectAlike = async () => {
      const outputs = await Promise.all(both.map((each) => each.built()));
      const [ours, theirs] = outputs.map((text) => text.replace(/\d\d:\d\d:\d\d [AP]M/g, "time"));
      expect(ours).toBe(theirs);
    };
    await expectAlike();
    appendFileSync(project.path("src/a.ts"), "export const b: string = 1;\n");
    await expectAlike();
  },
);
