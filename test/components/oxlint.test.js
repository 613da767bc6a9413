// `fndeco oxlint` in create-vite's React project. oxlint itself is the oracle, on files that it can read.
import { readdirSync, symlinkSync } from "node:fs";
import { stripVTControlCharacters } from "node:util";
import { beforeAll, describe, expect, test } from "vitest";
import { twinFiles } from "../frameworks/support/twins.js";
import { createProject, installed } from "../support/project.js";
import { templateProject } from "../support/templates.js";
import { DECORATORS, fndeco, placeOf } from "./support.js";

const SOUND = `import { memo, useState } from "react";
import { loud } from "./decorators";
@loud
function onlyRegistered() {
  return "a";
}
@memo
export default function Counter() {
  const [count] = useState(0);
  return <p>{count}</p>;
}
`;

/** Has a fault in a body, one in a decorator and one after both, behind characters of several bytes. */
const FAULTY = `import { loud } from "./decorators";\r
export /* é😀 */ @loud @((fn) => (eval("1"), fn)) function faulty() { debugger; return "a"; }\r
@loud\r
// oxlint-disable-next-line no-debugger\r
export function excused() { debugger; return "b"; }\r
export const fixable = [...[1, 2]], pattern = /\\-/;\r
`;

const PLAIN = "export const pattern = /\\-/;\nexport function plain() {\n  debugger;\n}\n";

const LEVELS = ["correctness", "suspicious", "pedantic", "perf", "style", "restriction", "nursery"];
const EVERY_RULE = {
  plugins: ["typescript", "oxc", "unicorn", "import", "jsdoc", "promise", "react"],
  categories: Object.fromEntries(LEVELS.map((level) => [level, "warn"])),
};

const oxlint = (project, ...args) => project.node("node_modules/oxlint/bin/oxlint", ...args);
const ours = (project, ...args) => fndeco(project, "oxlint", ...args);
const reportsOf = ({ stdout }) => JSON.parse(stdout).diagnostics;

/** Each report as its rule and the text that it marks. */
const marked = (project, reports) =>
  reports.map(({ code, filename, labels: [{ span }] }) => {
    const bytes = Buffer.from(project.read(filename));
    return `${code} ${bytes.toString("utf8", span.offset, span.offset + span.length)}`;
  });

function smallProject(files) {
  const packages = {
    oxlint: installed("oxlint", "template-react"),
    "oxlint-tsgolint": installed("oxlint-tsgolint", "oxlint-types"),
    vue: installed("vue", "template-vue"),
  };
  return createProject(
    { ".gitignore": "node_modules\n", "decorators.ts": DECORATORS, ...files },
    { packages },
  );
}

test("passes the template with a decorated component, which oxlint alone cannot parse", async () => {
  const project = templateProject("react", {
    "src/decorators.ts": DECORATORS,
    "src/Counter.tsx": SOUND,
  });
  expect((await oxlint(project)).status).toBe(1);
  expect(await ours(project, "--deny-warnings")).toMatchObject({
    status: 0,
    stdout: "Found 0 warnings and 0 errors.\n",
  });

  // A rule from the template's config.
  const conditional = SOUND.replace("  const [count]", "  if (Date.now()) return null;\n$&");
  project.write({ "src/Counter.tsx": conditional });
  const { status, stdout } = await ours(project);
  const { line, column } = placeOf(conditional, "useState(0)");
  expect(status).toBe(1);
  expect(stdout).toContain(`src/Counter.tsx:${line}:${column}: error react-hooks(rules-of-hooks)`);
  expect(stdout).toContain("const [count] = useState(0);");

  // Its rules know a component by the call around it.
  const inline = (text) =>
    text.replace("@memo\nexport default function Counter()", "export const Counter = @memo () =>");
  project.write({ "src/Counter.tsx": inline(SOUND), "src/Faulty.tsx": inline(conditional) });
  expect(marked(project, reportsOf(await ours(project, "-f", "json")))).toEqual([
    "react(purity) Date.now()",
    "react-hooks(rules-of-hooks) useState(0)",
  ]);
});

describe("beside a plain file", () => {
  let project;
  beforeAll(() => {
    project = smallProject({ "faulty.ts": FAULTY, "plain.ts": PLAIN });
  });

  test("reports each fault where it stands, and the plain file's as oxlint does", async () => {
    const reports = reportsOf(await ours(project, "-f", "json"));
    const of = (name) => reports.filter(({ filename }) => filename === name);
    expect(marked(project, of("faulty.ts"))).toEqual([
      "eslint(no-eval) eval",
      "eslint(no-debugger) debugger;",
      "unicorn(no-useless-spread) ...",
      "eslint(no-useless-escape) \\-",
    ]);
    const own = reportsOf(await oxlint(project, "-f", "json", "plain.ts"));
    expect(own).toHaveLength(2);
    expect(of("plain.ts")).toEqual(expect.arrayContaining(own));
    expect(reports).toHaveLength(6);
  });

  test.each([
    [[], 0],
    [["-D", "no-eval"], 1],
    [["--deny-warnings"], 1],
    [["--max-warnings", "6"], 0],
    [["--max-warnings=5"], 1],
    [["--no-such-flag"], 1],
    [["--deny-warnings", "--ignore-pattern", "{plain,faulty}.ts"], 0],
  ])("with %j it exits %i", async (flags, status) => {
    expect((await ours(project, ...flags)).status).toBe(status);
  });

  test("fixes the plain file as oxlint does, and writes nothing else", async () => {
    const flags = ["--fix", "--fix-suggestions", "--fix-dangerously"];
    const twin = smallProject({ "plain.ts": PLAIN });
    const fixing = smallProject({ "faulty.ts": FAULTY, "plain.ts": PLAIN });
    const before = readdirSync(fixing.folder);
    await oxlint(twin, ...flags);
    const left = reportsOf(await ours(fixing, ...flags, "-f", "json"));
    expect(twin.read("plain.ts")).not.toBe(PLAIN);
    expect(fixing.read("plain.ts")).toBe(twin.read("plain.ts"));
    expect(fixing.read("faulty.ts")).toBe(FAULTY);
    expect(left.filter(({ filename }) => filename === "faulty.ts")).toHaveLength(4);
    expect(readdirSync(fixing.folder)).toEqual(before);
  });
});

describe("prints", () => {
  let project;
  beforeAll(() => {
    project = smallProject({
      "one.ts": "export const one = eval('<1>');\n",
      "sound.ts": "const same = (fn) => fn;\n@same\nexport function sound() {}\n",
    });
  });
  const xml = (text) => text.replace(/^<\?.*?\?>|(?<=>)\s+|\s+(?=<)/g, "");
  const readers = {
    unix: (text) => text,
    agent: (text) => text,
    github: (text) => text.split("\n")[0],
    stylish: (text) =>
      stripVTControlCharacters(text)
        .match(/1:20.*/)[0]
        .split(/\s+/),
    checkstyle: xml,
    junit: (text) =>
      xml(text)
        .replace(/ disabled="0"/, "")
        .match(/<testcase.*/)[0],
    gitlab: (text) => JSON.parse(text).map((each) => ({ ...each, fingerprint: "" })),
    // Ours has no tables of rules and files to point into.
    sarif: (text) =>
      JSON.parse(text, (key, value) => (/index$/i.test(key) ? undefined : value)).runs[0].results,
  };
  test.each(Object.keys(readers))("the format %s as oxlint does", async (format) => {
    const own = await oxlint(project, "-f", format, "one.ts");
    const printed = await ours(project, "-f", format);
    expect(own.stdout).toContain("no-eval");
    expect(readers[format](printed.stdout)).toEqual(readers[format](own.stdout));
  });
});

test("no rule reports what only the copy has", async () => {
  const source = `import { loud } from "./decorators";
const route = (name: string) => (fn: () => string) => fn.bind(name);
@route(named.name)
function named() { return "a"; }
export function picked(): string;
@loud
export function picked() { return "b"; }
@loud
export const last = () => "c";
`;
  const project = smallProject({
    ".oxlintrc.json": EVERY_RULE,
    "decorated.ts": source,
    "bare.ts": source.replace(/^@.*/gm, ""),
  });
  const bare = marked(project, reportsOf(await oxlint(project, "-f", "json", "bare.ts")));
  const decorated = marked(project, reportsOf(await ours(project, "-f", "json", "decorated.ts")));
  const unused = bare.filter((each) => each.startsWith("eslint(no-unused-vars)"));
  expect(unused).toHaveLength(3);
  expect(decorated.length).toBeGreaterThan(5);
  expect(decorated.sort()).toEqual(bare.filter((each) => !unused.includes(each)).sort());
});

test("on members and inline functions, every rule says what it says without them or by hand", async () => {
  // A line with its decorators, and then by hand.
  const lines = [
    ['import { memo, useState } from "react";'],
    ['import { app, loud, made, unused } from "./decorators";'],
    ["export const actions = {"],
    ["  zebra: 1,"],
    [
      "  @loud async save(idle) { debugger; },",
      "  save: loud(async function (idle) { debugger; }),",
    ],
    ['  @made(eval("1")) apple: () => null,', '  apple: made(eval("1"))(() => null),'],
    ["};"],
    [
      'app.get("/é", @loud (request: any) => request == 1);',
      'app.get("/é", loud((request: any) => request == 1));',
    ],
    ["@app.route () => { var x; };", "app.route(() => { var x; });"],
    [
      "export const Card = @memo () => useState(0);",
      "export const Card = memo(() => useState(0));",
    ],
    [
      "export const made2 = (@loud function named() {})();",
      "export const made2 = loud(function named() {})();",
    ],
    ["let last = @made?.a @(made) () => {}", "let last = (made?.a)((made)(() => {}));"],
    ["@(loud) () => last", "(loud)(() => last)"],
    [
      "export class Box { field = @loud () => this; }",
      "export class Box { field = loud(() => this); }",
    ],
    ["@loud export default () => @loud () => 7;", "export default loud(() => loud(() => 7));"],
  ];
  const source = lines.map(([each]) => each).join("\n");
  const project = smallProject({
    ".oxlintrc.json": EVERY_RULE,
    "decorated.ts": source,
    "bare.ts": source.replace(/@\S+ /g, "").replace("() => last", ";$&"),
    "hand.ts": lines.map((each) => each.at(-1)).join("\n"),
    "Card.vue": `<template>é</template>\n<script setup>\non({ @d m() {} }, @d () => { debugger; });\n</script>\n`,
  });
  const reports = reportsOf(await ours(project, "-f", "json"));
  const of = (name) => reports.filter(({ filename }) => filename === name);
  const [decorated, bare, hand] = ["decorated.ts", "bare.ts", "hand.ts"].map((name) =>
    of(name).map(({ code, labels }) => `${labels[0]?.span.line} ${code}`),
  );
  expect(decorated.filter((each) => !bare.includes(each) && !hand.includes(each))).toEqual([]);
  expect(bare.filter((each) => hand.includes(each) && !decorated.includes(each))).toEqual([]);
  const marks = marked(project, of("decorated.ts"));
  expect(marks.filter((each) => /no-(?:debugger|eval|unused-|var\b)|eqeqeq/.test(each))).toEqual([
    "eslint(no-unused-vars) unused",
    "eslint(no-unused-vars) idle",
    "eslint(no-debugger) debugger;",
    "eslint(no-eval) eval",
    "eslint(eqeqeq) ==",
    "eslint(no-var) var",
    "eslint(no-unused-vars) x",
  ]);
  expect(marked(project, of("Card.vue"))).toContain("eslint(no-debugger) debugger;");
});

test("with types too, they are judged as the calls are", async () => {
  const prelude = `declare function later(fn: () => number): () => Promise<number>;
declare function catching(fn: () => Promise<void>): () => void;
declare function on(listener: () => void): void;
`;
  const project = smallProject({
    "tsconfig.json": { compilerOptions: { strict: true, module: "nodenext", types: [] } },
    "decorated.ts": `${prelude}export const o = { @later m() { return 1; } };
on(@catching async () => { o.m(); });
on(@later () => 1);
(@later () => 1)();`,
    "hand.ts": `${prelude}export const o = { m: later(function () { return 1; }) };
on(catching(async () => { o.m(); }));
on(later(() => 1));
later(() => 1)();`,
  });
  symlinkSync(installed(".bin", "oxlint-types"), project.path("node_modules/.bin"), "junction");
  const flags = ["--type-aware", "-W", "typescript/no-misused-promises", "-f", "json"];
  const reports = reportsOf(await ours(project, ...flags));
  const [decorated, hand] = ["decorated.ts", "hand.ts"].map((name) =>
    reports.filter(({ filename }) => filename === name),
  );
  const rules = (found) => found.map(({ code, labels }) => `${labels[0].span.line} ${code}`);
  expect(rules(decorated)).toEqual(rules(hand));
  expect(marked(project, decorated)).toEqual([
    "typescript(no-floating-promises) o.m()",
    "typescript(no-misused-promises) later",
    "typescript(no-floating-promises) (@later () => 1)()",
  ]);
});

test("follows the config's overrides and ignores, also for an absolute path", async () => {
  const project = smallProject({
    ".oxlintrc.json": {
      ignorePatterns: ["ignored"],
      overrides: [{ files: ["strict/**"], rules: { "no-eval": "error" } }],
    },
    "strict/faulty.ts": FAULTY,
    "ignored/faulty.ts": FAULTY,
    "faulty.ts": FAULTY,
  });
  for (const paths of [[], [project.folder]]) {
    const found = reportsOf(await ours(project, "-f", "json", ...paths))
      .filter(({ code }) => code === "eslint(no-eval)")
      .map(({ filename, severity }) => `${filename} ${severity}`);
    expect(found).toEqual(["faulty.ts warning", "strict/faulty.ts error"]);
  }
});

test("reports a refusal and a syntax error at their lines, in a module and in a Vue file", async () => {
  const files = {
    "Card.vue": `<template>é</template>\n<script setup>\nconst d = (f) => f;\n@d function a() { debugger; }\n</script>\n`,
    "broken.ts": "@d function a() {}\nconst b = ;\n",
    "refused.ts": "const d = 1;\n  @d let wrong = 1;\n",
  };
  const { status, stdout } = await ours(smallProject(files), "-f", "unix");
  expect(status).toBe(1);
  expect(stdout.match(/^\S+/gm)).toEqual([
    "Card.vue:4:19:",
    "broken.ts:2:11:",
    "refused.ts:2:3:",
    "3",
  ]);
  expect(stdout).toContain("cannot be applied to `let`");
});

test("rules that need types see the decorated type, as they do the twin's", async () => {
  const sources = {
    "later.ts": `const later = (fn: () => string) => async () => fn();
@later
export function save() {
  return "saved";
}
save();
export const fine = await save();
`,
    "use.ts": 'import { save } from "./later.js";\nsave();\nawait save();\n',
  };
  const found = {};
  for (const [twin, lint] of [
    ["hand", oxlint],
    ["decorated", ours],
  ]) {
    const project = smallProject({
      ...twinFiles(twin, "src", sources),
      "tsconfig.json": { compilerOptions: { strict: true, module: "nodenext", types: [] } },
    });
    symlinkSync(installed(".bin", "oxlint-types"), project.path("node_modules/.bin"), "junction");
    found[twin] = marked(project, reportsOf(await lint(project, "--type-aware", "-f", "json")));
  }
  expect(found.hand).toEqual(Array(2).fill("typescript(no-floating-promises) save()"));
  expect(found.decorated).toEqual(found.hand);
});

test("says what to install where oxlint is missing", async () => {
  const { status, stderr } = await ours(createProject());
  expect([status, stderr]).toEqual([1, expect.stringContaining("npm install -D oxlint")]);
});
