import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { createProject, installed, root } from "../support/project.js";
import { lacks, node26 } from "../support/tools.js";

const tool = (name) => installed(name, "libraries");
// Without Node 26 the tools run on this Node, so no case is skipped.
const node = lacks(node26) ? process.execPath : node26.path;

const page = readFileSync(join(root, "docs/libraries.md"), "utf8");
const CONFIGS = Object.fromEntries(
  [...page.matchAll(/^```js\n\/\/ (.*)\n([^]*?)^```/gm)].map(([, name, code]) => [name, code]),
);

const TOOLS = {
  "vite-plugin-dts": { command: ["vite/bin/vite.js", "build"], output: "index.js" },
  tsup: { command: ["tsup/dist/cli-default.js"], output: "index.js" },
  tsdown: { command: ["tsdown/dist/run.mjs"], output: "index.mjs" },
};

const DECORATORS = `
export const later = <A extends unknown[], R>(f: (...args: A) => R) => async (...args: A) => f(...args);
export const traced = <A extends unknown[], R>(f: (...args: A) => R) => (...args: A) => f(...args);
export const same = <F>(f: F): F => f;
export interface Handler { (request: string): string }
export const handler = (f: Handler): Handler => f;`;
const IMPORT = 'import { later } from "./decorators.js";\n\n';
const DECORATED = `${IMPORT}@later\nexport function count(): number { return 1; }`;
const BY_HAND = `${IMPORT}export const count = later(function (): number { return 1; });`;

function library(files, packages) {
  const compilerOptions = {
    strict: true,
    module: "preserve",
    target: "es2022",
    lib: ["es2022"],
    types: [],
    rootDir: "src",
    skipLibCheck: true,
    plugins: [{ transform: "fndeco/transformer", transformProgram: true }],
  };
  return createProject(
    {
      ...CONFIGS,
      "package.json": { name: "library", type: "module" },
      "tsconfig.json": { compilerOptions, include: ["src"] },
      "src/decorators.ts": DECORATORS,
      "src/count.ts": DECORATED,
      "src/index.ts": 'export { count } from "./count.js";',
      ...files,
    },
    {
      packages: packages ?? {
        typescript: tool("typescript"),
        "vite-plugin-dts": tool("vite-plugin-dts"),
      },
    },
  );
}

async function build(project, name, { args = [], modules = tool("") } = {}) {
  const [script, ...rest] = TOOLS[name].command;
  const result = await project.run(node, [join(modules, script), ...rest, ...args]);
  return { status: result.status, output: result.stdout + result.stderr };
}

function expectFailure({ status, output }, name, place) {
  expect(output).toContain(`gives "${name}" the type that it would have without decorators`);
  expect(output).toContain(place);
  expect(output).toContain("ts-patch install");
  expect(status).toBe(1);
}

/** As the library's user: `count` must be declared to return a promise, and must return one. */
async function expectPromise(project, name) {
  const from = `import { count } from "./dist/${TOOLS[name].output}";`;
  project.write({
    "use.ts": `${from}\ncount() satisfies Promise<number>;\n// @ts-expect-error\ncount() satisfies number;`,
    "use.js": `${from}\nconsole.log(count());`,
  });
  const flags = "--ignoreConfig --noEmit --strict --module preserve --lib es2022 --skipLibCheck";
  const tsc = join(tool("typescript"), "lib/tsc.js");
  expect(await project.node(tsc, ...flags.split(" "), "use.ts")).toMatchObject({ stdout: "" });
  expect((await project.node("use.js")).stdout).toBe("Promise { 1 }\n");
}

describe.each(Object.keys(TOOLS))("%s", (name) => {
  test("fails where it would publish the undecorated type", async () => {
    expectFailure(await build(library(), name), "count", "count.ts:3");
  });

  test("passes the twin that is wrapped by hand, and decorators that change no published type", async () => {
    const project = library({
      "src/count.ts": BY_HAND,
      "src/index.ts": `
        import { handler, later, same, traced } from "./decorators.js";
        export { count } from "./count.js";
        @later function hidden(): number { return 1; }
        export function start(): void { void hidden(); }
        @traced export function add(a: number, b = 1) { return a + b; }
        @handler export function echo(text: string): string { return text; }
        @same export function tagged(): void {}
        tagged.tag = 1;
        @traced export default function (flag: boolean) { return !flag; }`,
    });
    expect(await build(project, name)).toMatchObject({ status: 0 });
    await expectPromise(project, name);
  });
});

describe("an undecorated type is found", () => {
  test("in the declarations that tsdown writes in a build of their own", async () => {
    const result = await build(library(), "tsdown", { args: ["--format", "cjs"] });
    expectFailure(result, "count", "index.d.cts");
  });

  test("in a folder that only the tool knows, in a type inferred from a decorated function", async () => {
    const project = library({
      "vite.config.js": CONFIGS["vite.config.js"].replace("dts()", 'dts({ outDirs: "types" })'),
      "src/count.ts": `${DECORATED.replace("export ", "")}\nexport class Box { size = count(); }`,
      "src/index.ts": 'export { Box } from "./count.js";',
    });
    expectFailure(await build(project, "vite-plugin-dts"), "Box", join("types", "count.d.ts"));
  });

  test.each([
    ["an inline function", "export const count = @later (): number => 1;", "tsup"],
    ["a member", "export const count = { @later one(): number { return 1; } };", "vite-plugin-dts"],
    ["a property", "export const count = { @later one: (): number => 1 };", "tsdown"],
    ["a default arrow", "@later export default (): number => 1;", "tsup"],
  ])("in %s", async (_, source, name) => {
    const project = library({ "src/index.ts": IMPORT + source, "src/count.ts": "" });
    const exported = source.includes("default") ? "default" : "count";
    expectFailure(await build(project, name), exported, "index.ts:3");
  });

  test("in an anonymous default export whose types the bundler renames", async () => {
    const project = library({
      "src/row.ts": "export interface Row { id: number }",
      "src/count.ts": `${IMPORT}import type { Row as Item } from "./row.js";
        @later export default function (item: Item): Item { return item; }`,
      "src/index.ts": 'export { default as copy } from "./count.js";',
    });
    expectFailure(await build(project, "tsup"), "default", "count.ts:4");
  });
});

test("where tsdown's Oxc generator rejects the syntax, the cure is named", async () => {
  const project = library({ "src/index.ts": DECORATED });
  const config = JSON.parse(project.read("tsconfig.json"));
  Object.assign(config.compilerOptions, { declaration: true, isolatedDeclarations: true });
  project.write({ "tsconfig.json": config });
  const { status, output } = await build(project, "tsdown");
  expect(output).toContain("cannot read decorated functions. Turn off the tool");
  expect(status).toBe(1);
});

test("the first cure: fndeco tsc writes the declarations", async () => {
  const project = library({
    "tsup.config.js": CONFIGS["tsup.config.js"].replace("dts: true", "dts: false"),
  });
  expect(await build(project, "tsup")).toMatchObject({ status: 0 });
  const args = page.match(/^npx fndeco (.*)/m)[1].split(" ");
  const result = await project.node(join(root, "dist/src/cli/main.js"), ...args);
  expect(result).toMatchObject({ status: 0, stdout: "" });
  await expectPromise(project, "tsup");
});

describe("the second cure: ts-patch install", () => {
  let project;
  beforeAll(async () => {
    // The patch edits TypeScript in place, so it and the tools that load it are copies.
    const copied = /^(typescript|tsup|tsdown|(rolldown-|vite-|un)plugin-dts)$/;
    const names = readdirSync(tool("")).filter((name) => !name.startsWith("."));
    const linked = names.filter((name) => !copied.test(name));
    project = library(
      {
        // Has the name and the signature of the undecorated `count`.
        "src/other.ts": "export function count(): number { return 2; }",
        "src/members.ts": `${IMPORT}export const members = { @later text() { return "a"; } };
          export const arrow = @later () => true;`,
        "src/index.ts": `export { count } from "./count.js";
          export * from "./members.js";
          export { count as other } from "./other.js";`,
      },
      Object.fromEntries(linked.map((name) => [name, tool(name)])),
    );
    for (const name of names.filter((each) => copied.test(each))) {
      cpSync(tool(name), project.path("node_modules", name), { recursive: true });
    }
    const patch = await project.run(node, [join(tool("ts-patch"), "bin/ts-patch.js"), "install"], {
      env: { TSP_CACHE_DIR: project.path(".cache") },
    });
    expect(patch).toMatchObject({ status: 0 });
  }, 120_000);

  test.each(Object.keys(TOOLS))("%s publishes the decorated type", async (name) => {
    rmSync(project.path("dist"), { recursive: true, force: true });
    const modules = project.path("node_modules");
    expect(await build(project, name, { modules })).toMatchObject({ status: 0 });
    await expectPromise(project, name);
    const written = readdirSync(project.path("dist")).filter((each) => /\.d\.m?ts$/.test(each));
    const types = written.map((each) => project.read(`dist/${each}`)).join("");
    expect(types).toContain("text: () => Promise<string>");
    expect(types).toContain("arrow: () => Promise<boolean>");
  });
});
