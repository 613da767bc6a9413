import { join } from "node:path";
import { transform } from "fndeco";
import ts from "typescript";
import { beforeAll, expect, test } from "vitest";
import { fixtures, fixtureSources } from "../support/fixtures.js";
import { createProject, installed, root } from "../support/project.js";
import { eject, tsconfigWith } from "./support.js";

const LEFT = [
  /^added-properties\/main.ts:5:1: fetchPage\. .*TS2339: Property 'limit'/,
  /^added-properties\/main.ts:12:1: count\. .*TS2339: Property 'unit'/,
  /^early-uses\/main.ts:29:1: second\. .*while they run/,
  /^early-uses\/main.ts:37:1: even\. .*while they run/,
  /^early-uses\/main.ts:56:1: described\. .*while they run/,
  /^namespaces\/main.ts:19:3: sum\. .*while they run/,
  /^narrowing\/guards.ts:16:1: default\. .*name/,
  /^own-name\/own.ts:4:1: described\. .*while they run/,
  /^own-name\/own.ts:11:1: factorial\. .*while they run/,
];

/** The samples that print the name of a function which has none inside a call, as eject warns. */
const WITHOUT_NAMES = {
  overloads: (printed) => printed.replaceAll("default", ""),
};

const sources = fixtureSources();
const entries = fixtures.map(({ name }) => `out/${name}/main.js`);
const options = { target: "es2022", lib: ["es2022", "dom"], noUnusedLocals: true, outDir: "out" };

async function printedBy(project) {
  const { stdout, stderr } = await project.node(join(root, "test/core/run-each.js"), ...entries);
  expect(stderr.replaceAll("\0", "")).toBe("");
  return new Map(stdout.split("\0").map((text, index) => [fixtures[index]?.name, text]));
}

/** What fndeco builds of these sources under `preserve: false`. */
function built(texts) {
  const files = Object.entries(texts).map(([path, text]) => [
    `out/${path.replace(/\.ts$/, ".js")}`,
    ts.transpile(transform(text, path, { preserve: false })?.code ?? text, {
      module: "esnext",
      target: "es2022",
    }),
  ]);
  return Object.fromEntries(files);
}

let plan, ejected, compiled, before, after;
beforeAll(async () => {
  const project = createProject({ ...sources, "tsconfig.json": tsconfigWith(options) });
  plan = await eject(project);
  ejected = Object.fromEntries(Object.keys(sources).map((path) => [path, project.read(path)]));

  // A sample with a function that was left still needs fndeco. Plain tsc writes the others anew.
  const exclude = plan.left.map((line) => line.split("/")[0]);
  const isLeft = ([path]) => exclude.includes(path.split("/")[0]);
  project.write(built(Object.fromEntries(Object.entries(ejected).filter(isLeft))));
  project.write({ "tsconfig.json": { ...tsconfigWith({ ...options, rootDir: "." }), exclude } });
  compiled = await project.node(join(installed("typescript"), "lib/tsc.js"));
  before = await printedBy(createProject(built(sources)));
  after = await printedBy(project);
});

test("only what cannot be written plainly is left, and plain tsc compiles the rest", () => {
  expect(plan.left).toEqual(LEFT.map((pattern) => expect.stringMatching(pattern)));
  expect(compiled).toMatchObject({ status: 0, stdout: "" });
});

test.each(fixtures)("$name prints what it did under preserve: false", ({ name }) => {
  expect(before.get(name)).not.toBe("");
  expect(after.get(name)).toBe((WITHOUT_NAMES[name] ?? String)(before.get(name)));
  if (WITHOUT_NAMES[name]) expect(plan.nameless.join()).toContain(`${name}/`);
});

test("every comment is kept, and no name is made up", () => {
  const found = (text, pattern) => (text.match(pattern) ?? []).sort();
  for (const [path, text] of Object.entries(sources)) {
    const comment = /\/\/.*|\/\*[^]*?\*\//g;
    expect(found(ejected[path], comment), path).toEqual(found(text, comment));
    const known = new Set(["const", "function", "as", "satisfies", ...found(text, /[\w$]+/g)]);
    const added = found(ejected[path], /[\w$]+/g).filter((word) => !known.has(word));
    expect(added, path).toEqual([]);
  }
});
