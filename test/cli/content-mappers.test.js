// `--runExternalCode` on TypeScript 7, beside the native tsc.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { nativeProject, tsconfig } from "./command.js";

const FLAG = "--runExternalCode";
const contentMappers = [{ package: "mapper", extensions: [".foo"] }];

const FILES = {
  "node_modules/mapper/package.json": {
    name: "mapper",
    version: "1.0.0",
    typescript: { contentMapper: { exec: [process.execPath, "index.js"] } },
  },
  "node_modules/mapper/index.js": readFileSync(new URL("content-mapper.js", import.meta.url)),
  "tsconfig.json": tsconfig({ declaration: true }, { contentMappers }),
  "src/a.foo": "export const n = 1;\nexport type Word = string;\n",
  "src/b.ts": 'import { n } from "./a.foo";\nexport const m: number = n;\n',
};
const WRONG = { ...FILES, "src/a.foo": "export const n: string = 1;\n" };
const INHERITED = {
  ...WRONG,
  "base.json": { contentMappers },
  "tsconfig.json": tsconfig({}, { extends: "./base.json" }),
};
const REFERENCED = { ...WRONG, "all.json": { files: [], references: [{ path: "tsconfig.json" }] } };
const BAD_OPTION = { ...FILES, "tsconfig.json": tsconfig({ baseUrl: "." }, { contentMappers }) };

test.each([
  ["other options", FILES, 0, [FLAG, "--outDir", "x", "--sourceMap", "--declaration", "null"]],
  ["errors", WRONG, 2, [FLAG, "--pretty"]],
  ["an inherited mapper", INHERITED, 2, [FLAG, "--noEmit"]],
  ["a bad option", BAD_OPTION, 2, [FLAG, "--noEmit"]],
  ["a solution", REFERENCED, 2, ["-b", "all.json", FLAG]],
  ["no flag", FILES, 2, ["--noEmit"]],
])("%s: as tsc", async (_, files, status, args) => {
  const outcomeOf = async (command) => {
    const project = nativeProject(files);
    const result = await project[command](args);
    const written = Object.entries(project.files()).filter(([name]) => !/buildinfo/.test(name));
    return { ...result, written };
  };
  const ours = await outcomeOf("compile");
  expect(ours).toEqual(await outcomeOf("plainTsc"));
  expect(ours.status).toBe(status);
});

test("a flag that cannot be handed on is refused by name", async () => {
  expect(await nativeProject(FILES).compile([FLAG, "-t", "es2020"])).toMatchObject({
    status: 1,
    stderr: "fndeco: --target is not available with content mappers. Set it in the tsconfig.\n",
  });
});

const decorated = (type) => `import { Word } from "./a.foo";
const counted = (fn: () => Word) => () => fn().length;
@counted function word(): Word { return "four"; }
const result: ${type} = word();
export { Word, result };
`;

test("decorators are checked and applied beside a mapper, on each build of a watcher", async () => {
  const project = nativeProject({ ...FILES, "src/main.ts": decorated("Word") });
  const result = async () => (await project.node("-p", 'require("./out/main.js").result')).stdout;
  const watcher = project.watch([FLAG]);
  try {
    expect(await watcher.built()).toMatch(/main\.ts\(4,7\): error TS2322[^]*Found 1 error/);
    project.write({ "src/main.ts": decorated("number").replace("four", "seven") });
    expect(await watcher.built()).toContain("Found 0 errors");
    expect(await result()).toBe("5\n");
    project.write({ "src/a.foo": FILES["src/a.foo"].replace("1", '"one"') });
    expect(await watcher.built()).toMatch(/b\.ts\(2,14\): error TS2322[^]*Found 1 error/);
  } finally {
    await watcher.stop();
  }
});
