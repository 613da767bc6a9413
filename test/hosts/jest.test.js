// Each set-up runs one project. The tests inside it hold the decorated file against its twin,
// which is wrapped by hand on the same lines.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { twinOf } from "../frameworks/support/twins.js";
import { createProject, installed, root } from "../support/project.js";

const JEST = join(installed("jest", "jest"), "bin/jest.js");
const TOOLS = ["ts-jest", "babel-jest", "@swc", "@babel", "@jest", "@types", "typescript"];
const packages = {
  ...Object.fromEntries(TOOLS.map((name) => [name, installed(name, "jest")])),
  next: installed("next", "next"),
};

const source = (head, end) => `import "fndeco/required";
import { loud } from "./loud";

${head("greet", "name: string")}
  if (name === "") {
    throw new Error("no name");
  }
  return "hi " + name;
${end}

${head("unused", "")}
  const word = "never";
  return word;
${end}

export function fail(): never {
  throw new Error("after");
}
`;

const SOURCES = {
  "src/loud.ts": `export function loud<A extends unknown[]>(fn: (...args: A) => string) {
    return (...args: A) => ({ said: fn(...args).toUpperCase() });
  }`,
  "src/decorated.ts": source((name, list) => `@loud\nexport function ${name}(${list}) {`, "}"),
  "src/by-hand.ts": source(
    (name, list) => `export const ${name} = loud(\nfunction (${list}) {`,
    "});",
  ).replace('import "fndeco/required";', ""),
  "src/real.ts": `export const who: string = "real";`,
  "src/required.ts": `import "fndeco/required";\nexport const isLoaded = true;`,
};

const SHARED = `
import { cacheOf, memoize } from "fndeco/runtime";
import * as byHand from "./src/by-hand";
import * as decorated from "./src/decorated";
import { isLoaded } from "./src/required";

function lineOf(run: () => unknown) {
  try { run(); } catch (error) { return /(?:decorated|by-hand)\\.ts:(\\d+:\\d+)/.exec((error as Error).stack!)![1]; }
}
test.each([byHand, decorated])("twin %#", ({ greet, fail }) => {
  expect(greet("you").said).toBe("HI YOU");
  expect([lineOf(() => greet("")), lineOf(fail)]).toEqual(["7:11", "19:9"]);
});
test("decorates in a test file", () => {
  @memoize
  function twice(n: number) { return n * 2; }
  expect([twice(2), twice.name, cacheOf(twice)?.size, isLoaded]).toEqual([4, "twice", 1, true]);
});
`;

const TESTS = {
  commonjs: `import { who } from "./src/real";
    ${SHARED}
    jest.mock("./src/real", () => ({ who: "mock" }));
    test("hoists", async () => {
      expect([who, (await import("./src/real")).who]).toEqual(["mock", "mock"]);
    });`,
  module: `import { jest } from "@jest/globals";
    import required from "./required.cjs";
    ${SHARED}
    jest.unstable_mockModule("./src/real", () => ({ who: "mock" }));
    const { who } = await import("./src/real");
    test("mocks, and has one runtime", () => {
      expect([who, required.cacheOf]).toEqual(["mock", cacheOf]);
    });`,
};

function projectOf(format, config, compilerOptions, files) {
  const module = format === "module" ? "esnext" : "commonjs";
  const base = { module, target: "es2022", strict: true, esModuleInterop: true, types: ["jest"] };
  return createProject(
    {
      ...SOURCES,
      "package.json": { type: format },
      "tsconfig.json": { compilerOptions: { ...base, skipLibCheck: true, ...compilerOptions } },
      "required.cjs": `module.exports = require("fndeco/runtime");`,
      "main.test.ts": TESTS[format],
      "jest.config.cjs": `const base = ${JSON.stringify({
        cacheDirectory: "<rootDir>/.cache",
        collectCoverageFrom: ["src/{decorated,by-hand}.ts"],
        coverageReporters: ["json"],
        extensionsToTreatAsEsm: format === "module" ? [".ts"] : [],
      })};\nmodule.exports = ${config};`,
      ...files,
    },
    { packages },
  );
}

function jest(project, ...flags) {
  const isModule = JSON.parse(project.read("package.json")).type === "module";
  const node = isModule ? ["--experimental-vm-modules"] : [];
  const args = [...node, JEST, "--runInBand", "--no-watchman", ...flags];
  return project.run(process.execPath, args, { env: { NEXT_TELEMETRY_DISABLED: "1" } });
}

async function expectPasses(project, count, ...flags) {
  const { status, stderr } = await jest(project, ...flags);
  expect(stderr).toContain(`Tests:       ${count} passed, ${count} total`);
  expect(status, stderr).toBe(0);
}

/** The tools differ on whether the lines that open and close a function have run. */
const EDGES_OF_UNUSED = [12, 13, 16];

function coverageOf(project, name) {
  const all = JSON.parse(project.read("coverage/coverage-final.json"));
  const { statementMap, s, b, f } = all[project.path(`src/${name}.ts`)];
  const missed = Object.keys(s)
    .filter((id) => s[id] === 0)
    .map((id) => statementMap[id].start.line);
  return {
    missedLines: missed.filter((line) => !EDGES_OF_UNUSED.includes(line)),
    missedBranches: Object.values(b)
      .flat()
      .filter((count) => count === 0).length,
    calls: Object.values(f),
  };
}

const using = (options) =>
  `{ ...base, transform: { "\\\\.tsx?$": ["fndeco/jest", ${JSON.stringify(options)}] } }`;
const babel = (plugins) => ["babel-jest", { presets: ["@babel/preset-typescript"], plugins }];
const swc = ["@swc/jest", { jsc: { parser: { syntax: "typescript", decorators: true } } }];
const next = `require("fndeco/jest").withFndeco(require("next/jest")()(base))`;
const isolated = { isolatedModules: true };
const toCommonJs = [
  "@babel/plugin-transform-modules-commonjs",
  "@babel/plugin-transform-dynamic-import",
];

test.each([
  ["alone", "commonjs", "babel", using({})],
  ["alone", "commonjs", "v8", using({})],
  ["alone", "module", "babel", using({ form: "assignment" })],
  ["ts-jest", "commonjs", "babel", using({ transformer: "ts-jest" })],
  ["isolated ts-jest", "commonjs", "v8", using({ transformer: "ts-jest" }), isolated],
  [
    "isolated ts-jest",
    "module",
    "babel",
    using({ transformer: ["ts-jest", { useESM: true }] }),
    isolated,
  ],
  ["babel-jest", "commonjs", "babel", using({ transformer: babel(toCommonJs) })],
  ["babel-jest", "module", "v8", using({ transformer: babel([]) })],
  ["@swc/jest", "commonjs", "babel", using({ transformer: swc })],
  ["@swc/jest", "module", "v8", using({ transformer: swc })],
  ["next/jest", "commonjs", "babel", next],
])("%s, as %s, with coverage by %s", async (_, format, provider, config, compilerOptions) => {
  const project = projectOf(format, config, compilerOptions);
  await expectPasses(project, 4, "--coverage", `--coverageProvider=${provider}`);
  const missed = { missedLines: [14, 15], missedBranches: 0 };
  expect(coverageOf(project, "by-hand")).toMatchObject(missed);
  expect(coverageOf(project, "decorated")).toEqual({ ...missed, calls: [2, 0, 1] });
});

describe("alone", () => {
  let project;
  beforeAll(() => {
    project = projectOf("commonjs", using({}));
  });

  test("hoists every way of calling jest.mock", async () => {
    project.write({
      "named.test.ts": `import { who } from "./src/real";
        import { jest as j } from "@jest/globals";
        j.unmock("./src/loud").mock("./src/real", () => ({ who: "mock" }));
        test("named", () => expect(who).toBe("mock"));`,
      "namespace.test.ts": `import { who } from "./src/real";
        import * as globals from "@jest/globals";
        globals.jest.mock("./src/real", () => ({ who: "mock" }));
        test("namespace", () => expect(who).toBe("mock"));`,
      "block.test.ts": `test("block", () => {
          expect(require("./src/real").who).toBe("mock");
          jest.mock("./src/real", () => ({ who: "mock" }));
        });`,
    });
    await expectPasses(project, 3, "named", "namespace", "block");
  });

  test("takes nothing stale from the cache", async () => {
    project.write({
      "fields.test.ts": `class Box { item?: string }
        const wrap = (fn: () => void) => () => fn();
        @wrap function named() {}
        test("prints", () => { process.stdout.write(Object.keys(new Box()) + "/" + named.name); });`,
    });
    const print = async () => (await jest(project, "fields")).stdout;
    expect(await print()).toBe("item/named");
    project.write({ "tsconfig.json": { compilerOptions: { useDefineForClassFields: false } } });
    expect(await print()).toBe("/named");
    const config = project.read("jest.config.cjs").replace("{}", "{ preserve: false }");
    project.write({ "jest.config.cjs": config });
    expect(await print()).toBe("/");
  });

  test("refuses a decorator that cannot be applied", async () => {
    project.write({ "refused.test.ts": "\n@wrap const value = 1;" });
    const { status, stderr } = await jest(project, "refused");
    expect(stderr).toContain("refused.test.ts:2:1: ");
    expect(status).toBe(1);
  });
});

// Each use of `count` may run while its decorator does. There is one branch, with two ways.
const NESTED = `const same = <F>(fn: F): F => fn;
export const calls = [() => count(0)];

@same
export function count(n: number): number {
  return n ? count(n - 1) : 0;
}

export function outer() {
@same
function inner(): number {
  return count(1);
}
  return inner();
}

type Handler = (request: { id: number }) => number;
const handler = (fn: Handler): Handler => fn;
const later = <A extends unknown[], R>(fn: (...args: A) => R) => (...args: A) => [fn(...args)];
const key = "computed";
// A host that checks our output must find these parameters typed, and the results too.
const routes = { @handler member({ id }) { return id; }, @handler [key]: ({ id }) => id };
const listed: Handler[] = [@same ({ id }) => id, @same @handler function ({ id }) { return id; }];
const boxed = @later @handler ({ id }) => id;
export const inline = (id: number): number[] =>
  [routes.member, routes.computed, ...listed].map(@same (each) => each({ id })).concat(boxed({ id }));
`;

const FACTORY = `import { who } from "./src/real";
import { calls, inline, outer } from "./src/nested";
import { loud } from "./src/loud";

jest.mock("./src/loud", () => ({ @Array.of «loud() { return "member"; }» }));

jest.mock("./src/real", () => {
  const loud = (fn: (n: number) => string) => (n: number) => fn(n) + "!";
@loud
function say(n: number): string {
  return n ? say(n - 1) : "mock";
}
  return { who: { said: say(1), name: () => mockName() } };
});

@((fn: () => string) => () => fn().toUpperCase())
function mockName() {
  return "outer";
}

test("mocks", () => {
  const { said, name } = who as any;
  expect([said, name(), calls[0]() + outer()]).toEqual(["mock!!", "OUTER", 0]);
  expect([(loud as any)[0](), inline(1)]).toEqual(["member", [1, 1, 1, 1, 1]]);
});
`;

test.each([
  ["babel-jest", "babel", using({ transformer: babel(toCommonJs) })],
  ["babel-jest, assigning", "babel", using({ transformer: babel(toCommonJs), form: "assignment" })],
  ["ts-jest", "v8", using({ transformer: "ts-jest" })],
])("%s decorates in a mock's factory, and adds no branch by %s", async (_, provider, config) => {
  const project = projectOf("commonjs", config, undefined, {
    "src/nested.ts": NESTED,
    "main.test.ts": twinOf("decorated", FACTORY),
    "by-hand.test.ts": twinOf("hand", FACTORY),
  });
  const coverage = ["--coverage", "--collectCoverageFrom=src/nested.ts"];
  await expectPasses(project, 2, ...coverage, `--coverageProvider=${provider}`);
  expect(coverageOf(project, "nested")).toMatchObject({ missedLines: [], missedBranches: 0 });
});

test("ts-jest checks callers by the decorated type", async () => {
  const project = projectOf("commonjs", using({ transformer: "ts-jest" }), undefined, {
    "main.test.ts": `import { greet } from "./src/decorated";\nconst word: string = greet("you");`,
  });
  const { stderr } = await jest(project);
  expect(stderr).toContain("Type '{ said: string; }' is not assignable to type 'string'");
});

test("fails where the next transformer compiles the file on disk", async () => {
  const project = projectOf(
    "commonjs",
    using({ transformer: "<rootDir>/from-disk.cjs" }),
    undefined,
    {
      "from-disk.cjs": `exports.process = (_, path) =>
      ({ code: require("typescript").transpile(require("fs").readFileSync(path, "utf8"), { target: 9, module: 1 }) });`,
    },
  );
  const { status, stderr } = await jest(project);
  expect(stderr).toContain("This decorator was not applied");
  expect(status).toBe(1);
});

test("compiles JavaScript and JSX with the manual's config", async () => {
  const manual = readFileSync(join(root, "docs/runners.md"), "utf8");
  const project = createProject({
    "package.json": {},
    "jest.config.mjs": /```js\n([^]*?)```/.exec(manual)[1],
    "tsconfig.json": { compilerOptions: { jsxFactory: "h" } },
    "view.jsx":
      "const h = (tag) => tag;\nconst call = (fn) => fn();\n@call export function tag() { return <b />; }",
    "view.test.js": 'import { tag } from "./view";\ntest("tag", () => expect(tag).toBe("b"));',
  });
  await expectPasses(project, 1, "--cacheDirectory=.cache");
});
