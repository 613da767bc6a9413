// vue-tsc and svelte-check in create-vite's projects. The twin that is wrapped by hand is the oracle.
import { describe, expect, test } from "vitest";
import { bothTwins } from "../frameworks/support/twins.js";
import { createProject } from "../support/project.js";
import { templateProject } from "../support/templates.js";
import { DECORATORS, fndeco, placeOf } from "./support.js";

const MODULE = `import { counted } from "../decorators";
@counted
export function size() {
  return "abc";
}
export const fine: number = size();
export const wrongInModule: string = size();
`;

const SCRIPT = `import { counted, loud } from "../decorators";
import { size } from "./module";
@counted
@loud
function own() {
  return "abc";
}
const wrongInScript: string = own();
const wrongImported: string = size();
const arrow = @counted «() => "abc"»;
const typed = (fn: (word: string) => number) => () => fn("abc");
const members = { @typed «size(word) { return word.length; }» };
const wrongInline: string = arrow();
const wrongMember: string = members.size();
`;

/** svelte-check gives these exports SvelteKit's types, which they do not name. */
const ROUTE = {
  "$types.d.ts": `export type PageServerLoad = (event: { id: number }) => unknown;
export type Actions = Record<string, PageServerLoad>;
`,
  "+page.server.ts": `const same = <F>(fn: F) => fn;
export const load = @same «async (event) => ({ id: event.id.toFixed() })»;
export const actions = { @same «async save(event) { return event.id.toFixed(); }» };
`,
};

const FAULTS = `import { counted, loud } from "./decorators";
@loud // misfit
@counted
function misfit() { return "abc"; }
@((fn) => fn) function endless() { return [endless()]; }
void misfit;
`;

const REFUSED = '<script lang="ts">\nconst d = 1;\n  @d let wrong = 1;\n</script>\n';

const CHECKERS = {
  vue: {
    args: ["vue-tsc", "-b"],
    failure: 2,
    component: (script, shown) =>
      `<script setup lang="ts">\n${script}</script>\n<template>${shown.map((each) => `{{ ${each} }}`).join("\n")}</template>\n`,
    reportsIn: (output) =>
      [...output.matchAll(/^(\S+)\((\d+),(\d+)\): error TS(\d+): (.*)/gm)].map(
        ([, file, line, column, code, message]) => ({
          file,
          line: +line,
          column: +column,
          code: +code,
          message,
        }),
      ),
  },
  svelte: {
    args: ["svelte-check", "--tsconfig", "./tsconfig.app.json", "--output", "machine-verbose"],
    failure: 1,
    component: (script, shown) =>
      `<script lang="ts">\n${script}</script>\n${shown.map((each) => `{ ${each} }`).join("\n")}\n<img src="a.png" />\n`,
    reportsIn: (output) =>
      [...output.matchAll(/^\d+ (\{.*)/gm)].map(([, json]) => {
        const { filename: file, start, code, message } = JSON.parse(json);
        return { file, line: start.line + 1, column: start.character + 1, code, message };
      }),
  },
};

describe.each(Object.keys(CHECKERS))("%s", (name) => {
  const { args, failure, component, reportsIn } = CHECKERS[name];
  const card = `Card.${name}`;
  const shown = [
    "own().toFixed()",
    "own().toUpperCase()",
    "wrongInScript",
    "wrongImported",
    "wrongInline",
    "wrongMember",
  ];
  const filesOf = (module, text) => ({
    ...bothTwins("src", { "module.ts": module, [card]: text }),
    ...(name === "svelte" && bothTwins("src/routes", ROUTE)),
    "src/decorators.ts": DECORATORS,
  });

  test("passes a sound project, and then reports what the twin draws, where it stands", async () => {
    const sound = (text) =>
      text.replaceAll(": string =", ": number =").replace("toUpperCase", "toString");
    const project = templateProject(name, filesOf(sound(MODULE), sound(component(SCRIPT, shown))));
    const passed = await fndeco(project, ...args);
    expect(passed.status, passed.stdout + passed.stderr).toBe(0);

    project.write({
      ...filesOf(MODULE, component(SCRIPT, shown)),
      [`src/Faults.${name}`]: component(FAULTS, []),
    });
    const { status, stdout } = await fndeco(project, ...args);
    expect(status, stdout).toBe(failure);
    expect(stdout).not.toContain("$fndeco");
    const under = (prefix) => reportsIn(stdout).filter(({ file }) => file.startsWith(prefix));
    const withWords = (twin) =>
      under(`src/${twin}/`)
        .map(({ file, line, column, code, message }) => {
          const text = project.read(file).split("\n")[line - 1];
          const word = text.slice(column - 1).match(/^<?\w+/)?.[0];
          return { word, code, message };
        })
        .sort((a, b) => (a.word < b.word ? -1 : 1));
    expect(withWords("decorated")).toEqual(withWords("hand"));
    expect(withWords("decorated").map(({ word }) => word)).toEqual([
      ...(name === "svelte" ? ["<img"] : []),
      "toUpperCase",
      "wrongImported",
      "wrongInModule",
      "wrongInScript",
      "wrongInline",
      "wrongMember",
    ]);
    const faults = project.read(`src/Faults.${name}`);
    expect(under("src/Faults")).toEqual(
      expect.arrayContaining([
        expect.objectContaining({ ...placeOf(faults, "@loud // misfit"), code: 2345 }),
        expect.objectContaining({
          ...placeOf(faults, "endless"),
          message: expect.stringContaining("'endless'"),
        }),
      ]),
    );

    project.write({ [`src/Faults.${name}`]: REFUSED });
    const refused = await fndeco(project, ...args);
    expect(refused.status).toBe(failure);
    expect(reportsIn(refused.stdout)).toContainEqual(
      expect.objectContaining({
        file: `src/Faults.${name}`,
        ...placeOf(REFUSED, "@d"),
        code: 99004,
      }),
    );
  });

  test("says what to install where the tool is missing", async () => {
    const { status, stderr } = await fndeco(createProject(), args[0]);
    expect([status, stderr]).toEqual([1, expect.stringContaining(`npm install -D ${args[0]}`)]);
  });
});

test("svelte-check refuses a flag that would take the check out of our hands", async () => {
  const { status, stderr } = await fndeco(
    templateProject("svelte"),
    "svelte-check",
    "--incremental",
  );
  expect([status, stderr]).toEqual([1, expect.stringContaining("with --incremental")]);
});
