import { cpSync } from "node:fs";
import { join } from "node:path";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { beforeAll, describe, expect, test } from "vitest";
import { wrappedByHand } from "../support/by-hand.js";
import { fixtures, fixtureSources, FORMS } from "../support/fixtures.js";
import { positionOf } from "../support/positions.js";
import { createProject, installed, root } from "../support/project.js";
import { lacks, node24 } from "../support/tools.js";
import { expectSuccess, init, runTool, toolchainProject } from "./support/through-init.js";

const LOUD = "const loud = (fn) => (...args) => fn(...args) + '!';\n";
const GREETING = `${LOUD}@loud\nfunction greet() { return "hi"; }\nconsole.log(greet(), greet.name);\n`;

const TRACED = `${LOUD}const twice = (label: string) => (fn: () => string) => () => label + fn();
/* 🙂 \u2028 */ @loud
@twice("in decorator")
export function traced(): string {
  return "in body";
}
console.log("after", traced());
`;
const SAVED = {
  plain: TRACED,
  bom: `\uFEFF${TRACED}`,
  crlf: TRACED.replaceAll("\n", "\r\n"),
  cr: TRACED.replaceAll("\n", "\r"),
};

const THROWING = `${LOUD}const broken = () => { throw new Error("decorating"); };
@loud
export function fail(): never {
  throw new Error("calling");
}
try { fail(); } catch (error) { console.log(error.stack); }
@loud
@broken
function other() {}
`;

const CLASS = `${LOUD}const seen = (...given) => void console.log(given.length);
class Box {
  @seen open() {
    @loud function inner() { return "hi"; }
    return inner();
  }
}
console.log(new Box().open());
`;

const COMPONENT = `import { memo, useState } from "react";
const traced = (fn) => fn;
@traced
@memo
export function Card({ title }) {
  const [count] = useState(1 + 1);
  return <b>{title}{count}</b>;
}
`;

const COVERED = `${LOUD}@loud
function used(flag) {
  return flag ? "a" : "b";
}
@loud
function unused() {
  return "c";
}
used(true);
console.log(JSON.stringify(Object.values(globalThis.__coverage__)[0]));
`;

/** A job for support/run-babel.js. */
const job = (filename, code, more = {}, options = {}) => ({
  filename,
  code,
  ...more,
  plugins: [...(more.plugins ?? []), ["fndeco/babel", options]],
});

async function compileAll(project, node, core, jobs) {
  project.write({ "jobs.json": jobs });
  const script = join(import.meta.dirname, "support/run-babel.js");
  const { stdout, stderr } = await project.run(node, [script, core]);
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

describe.each([
  ["7", { path: process.execPath }],
  ["8", node24],
])("Babel %s", (major, node) => {
  if (lacks(node)) return test.skip("needs a later Node");
  const own = (name) => installed(`@babel/${name}`, `babel-${major}`);
  const other = (name) => installed(name, "babel-7");
  const typed = { presets: [own("preset-typescript")] };
  const mapped = { ...typed, sourceMaps: true };
  const decorators = (version) => ({ plugins: [[own("plugin-proposal-decorators"), { version }]] });
  const react = (...plugins) => ({
    presets: [own("preset-react")],
    plugins,
    envName: "development",
  });
  const refresh = react([other("react-refresh/babel.js"), { emitFullSignatures: true }]);
  const compiler = react(other("babel-plugin-react-compiler"));
  const counted = { plugins: [other("babel-plugin-istanbul")] };
  const hermes = { plugins: [other("babel-plugin-syntax-hermes-parser")] };
  const bare = GREETING.replace("@loud\n", "");
  const each = (table, make) => Object.fromEntries(Object.entries(table).flatMap(make));

  const jobs = {
    ...each(fixtureSources(), ([path, text]) =>
      FORMS.map((form) => [`${form}/${path}`, job(path, text, typed, { form })]),
    ),
    ...each(SAVED, ([name, text]) =>
      FORMS.map((form) => [`${form} ${name}`, job("a.ts", text, mapped, { form })]),
    ),
    embedded: job("a.ts", TRACED, { ...mapped, parserOpts: { startLine: 11 } }),
    throwing: job("throwing.ts", THROWING, { ...typed, sourceMaps: "inline" }),
    syntaxError: job("a.js", `${LOUD}@loud\n@loud\nfunction f() { return 1 as number; }`),
    pluginError: job("a.ts", `${LOUD}@loud\n@loud\nfunction f() {\n  return <a:b />;\n}`, {
      ...react(),
      filename: "a.jsx",
    }),
    refusal: job("a.js", `${LOUD}\n  @loud let f = () => {};`),
    badOption: job("a.js", "", {}, { exlude: "" }),
    unpreserved: job("a.js", GREETING, {}, { preserve: false }),
    required: job("a.js", `import "fndeco/required";\n${GREETING}`),
    nameless: job(undefined, GREETING),
    embeddedName: job("a.vue", GREETING.replace("greet()", "greet<T>(): string"), {
      plugins: [own("plugin-transform-typescript")],
    }),
    listedTwice: job("a.js", GREETING, { plugins: [["fndeco/babel", {}, "other"]] }),
    inTwoCalls: job("a.js", GREETING, { parseFirst: {} }),
    es5: job("a.js", GREETING, {
      presets: [[own("preset-env"), { targets: "ie 11", modules: false }]],
    }),
    legacy: job("a.js", CLASS, decorators("legacy")),
    standard: job("a.js", CLASS, decorators("2023-11")),
    objectMember: job(
      "a.js",
      "const seen = (_, key) => console.log(key);\n({ @seen hi: 1 });",
      decorators("legacy"),
    ),
    // Expo turns these on. Taken by them, a guard would return a function for a descriptor, and be lost.
    objectMethod: job(
      "a.js",
      "const loud = (fn) => () => `${fn()}!`;\nconsole.log({ @loud m() { return 'hi'; } }.m());",
      decorators("legacy"),
    ),
    mixedMembers: job("a.js", "({ @loud m() {}, @seen hi: 1 });", decorators("legacy")),
    flowClass: job(
      "a.js",
      "type T = {| +n: ?number |};\nconst seen = () => console.log(('hi': string));\n@seen class A {}",
      { ...decorators("legacy"), presets: [own("preset-flow")] },
    ),
    refresh: job("a.jsx", COMPONENT, refresh),
    refreshByHand: job("a.jsx", wrappedByHand(COMPONENT), refresh),
    compiler: job("a.jsx", COMPONENT, compiler),
    compilerByHand: job("a.jsx", wrappedByHand(COMPONENT), compiler),
    covered: job("covered.js", COVERED, counted),
    coveredByHand: job("covered.js", wrappedByHand(COVERED), counted),
    excluded: job("a.js", GREETING, decorators("legacy"), { exclude: "a.js" }),
    otherParser: job("a.js", GREETING, hermes),
    otherParserAlone: job("a.js", `// @flow\n${bare}const n: ?number = 1;`, hermes),
    foreignTree: job("a.js", GREETING, { parseFirst: { code: bare } }),
    compiledBefore: job("saved.js", bare),
  };

  let project, results;
  beforeAll(async () => {
    project = createProject({ "saved.js": GREETING });
    results = await compileAll(project, node.path, own("core"), jobs);
  });

  function codeOf(name) {
    expect(results[name].error).toBeUndefined();
    return results[name].code;
  }
  function run(name) {
    project.write({ [`${name}.js`]: codeOf(name) });
    return project.node("--enable-source-maps", `${name}.js`);
  }

  test.each(FORMS)("every sample prints what it must in the %s form", async (form) => {
    for (const path of Object.keys(fixtureSources(`${form}/`))) {
      project.write({ [path.replace(/ts$/, "js")]: codeOf(path) });
    }
    const entries = fixtures.map(({ name }) => `${form}/${name}/main.js`);
    const { stdout, stderr } = await project.node(join(root, "test/core/run-each.js"), ...entries);
    expect(stderr.replaceAll("\0", "")).toBe("");
    expect(stdout.split("\0").slice(0, -1)).toEqual(fixtures.map(({ expected }) => expected));
  });

  test.each([
    ...FORMS.flatMap((form) => Object.keys(SAVED).map((name) => [`${form} ${name}`, 0])),
    ["embedded", 10],
  ])("the map of %s leads to the user's text", (name, linesBefore) => {
    const map = new TraceMap(results[name].map);
    // To Babel's parser, U+2028 ends a line.
    const [code, source] = [codeOf(name), TRACED.replace("\u2028", "\n")];
    for (const needle of ['"in decorator"', 'twice("in', 'return "in body"', '"after"']) {
      const { line, column } = originalPositionFor(map, positionOf(code, needle));
      expect({ line: line - linesBefore, column }).toEqual(positionOf(source, needle));
    }
    expect(map.sourcesContent).toEqual([jobs[name].code]);
  });

  test("a stack names the line in the body, and the decorator that threw", async () => {
    const { stdout, stderr } = await run("throwing");
    expect(stdout).toMatch(/calling\n.*throwing\.ts:5:9\)/);
    expect(stderr).toMatch(/decorating\n.*throwing\.ts:2:30\)\n.*throwing\.ts:9:2\)/);
  });

  test("errors stand where the user wrote their cause", () => {
    expect(results.syntaxError.error).toMatch(/\(4:23\)\n[^]*> 4 \| function f\(\)/);
    expect(results.syntaxError.loc).toMatchObject({ line: 4, column: 23 });
    expect(results.pluginError.error).toMatch(/> 5 \| {3}return <a:b \/>;\n +\| {11}\^\^\^\n/);
    expect(results.refusal.error).toMatch(/a\.js:3:3: .*const/);
    expect(results.badOption.error).toContain('unknown option "exlude"');
  });

  test.each([
    ["unpreserved", "hi! \n"],
    ["required", "hi! greet\n"],
    ["nameless", "hi! greet\n"],
    ["embeddedName", "hi! greet\n"],
    ["listedTwice", "hi! greet\n"],
    ["inTwoCalls", "hi! greet\n"],
    ["es5", "hi! greet\n"],
    ["legacy", "3\nhi!\n"],
    ["standard", "2\nhi!\n"],
    ["objectMember", "hi\n"],
    ["objectMethod", "hi!\n"],
    ["flowClass", "hi\n"],
  ])("the job %s prints %j", async (name, stdout) => {
    expect(await run(name)).toMatchObject({ stdout, stderr: "" });
  });

  test("an object cannot have both our decorators and Babel's", () => {
    expect(results.mixedMembers.error).toMatch(
      /a\.js:1:18: A decorator cannot be applied to a member/,
    );
  });

  test("Fast Refresh registers the component and its hooks as it does by hand", () => {
    for (const name of ["refresh", "refreshByHand"]) {
      expect(codeOf(name)).toMatch(/\$RefreshReg\$\(_c\d*, "Card"\)/);
      expect(codeOf(name)).toContain('"useState{[count](1 + 1)}"');
    }
  });

  test("the React Compiler compiles the component as it does by hand", () => {
    const cacheOf = (name) => codeOf(name).match(/const \$ = _c\(\d+\)/)[0];
    expect(cacheOf("compiler")).toBe(cacheOf("compilerByHand"));
  });

  test("coverage counts what it counts by hand", async () => {
    const [decorated, byHand] = await Promise.all(
      ["covered", "coveredByHand"].map(async (name) => {
        const { s, f, b, statementMap } = JSON.parse((await run(name)).stdout);
        return { s, f, b, lines: Object.values(statementMap).map(({ start }) => start.line) };
      }),
    );
    expect(decorated).toEqual(byHand);
    expect(Object.values(decorated.f)).toContain(0);
  });

  test("a decorated file that skips the plugin's parser fails", () => {
    expect(results.excluded.error).toMatch(/a\.js: Leading decorators/);
    expect(results.otherParser.error).toMatch(/a\.js.*\(2:0\)|\(3:0\)/);
    expect(results.foreignTree.error).toMatch(/a\.js:2:1: This decorator was not applied/);
    expect(results.compiledBefore.error).toMatch(/saved\.js:2:1: This decorator was not applied/);
    expect(codeOf("otherParserAlone")).toContain("?number");
  });
});

test("after init, Babel's command compiles a project that had no config", async () => {
  const scripts = { build: "babel src --out-dir out" };
  const project = toolchainProject("babel-7", {
    "package.json": { scripts },
    "src/a.js": GREETING,
  });
  await init(project, "Babel");
  const command = ["@babel/cli/bin/babel.js", "src", "--out-dir", "out"];
  expectSuccess(await runTool(project, { path: process.execPath }, command));
  expect(await project.node("out/a.js")).toMatchObject({ stdout: "hi! greet\n" });
});

test("the oldest Babel takes the plugin", async () => {
  const project = createProject();
  const jobs = { main: job("a.js", GREETING) };
  const core = installed("babel-oldest", "babel-7");
  const { main } = await compileAll(project, process.execPath, core, jobs);
  expect(main.error).toBeUndefined();
  expect(await project.node("-e", main.code)).toMatchObject({ stdout: "hi! greet\n" });
});

test("babel-jest's cache does not outlive a version of fndeco", async () => {
  const project = createProject(
    {
      ".babelrc": { plugins: ["fndeco/babel"] },
      "key.cjs": `const { createTransformer } = require(${JSON.stringify(installed("babel-jest", "jest"))});
        const config = { cwd: process.cwd(), rootDir: process.cwd() };
        console.log(createTransformer().getCacheKey("", "a.js", { config, configString: "" }));`,
    },
    { packages: null },
  );
  cpSync(join(root, "dist"), project.path("node_modules/fndeco/dist"), { recursive: true });
  project.link({
    "magic-string": installed("magic-string"),
    "@jridgewell": installed("@jridgewell"),
  });
  const keys = [];
  for (const version of ["1.0.0", "1.0.0", "1.0.1"]) {
    const exports = { "./babel": "./dist/src/hosts/babel.js" };
    project.write({ "node_modules/fndeco/package.json": { version, type: "module", exports } });
    keys.push((await project.node("key.cjs")).stdout);
  }
  expect(keys[0]).toMatch(/^\w{32}\n$/);
  expect(keys.map((key) => key === keys[0])).toEqual([true, true, false]);
});
