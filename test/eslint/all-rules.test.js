// Runs every rule of ESLint and typescript-eslint over the fixtures, and over the same text with
// the decorators blanked out. Outside the decorators both must say the same.
import { builtinRules } from "eslint/use-at-your-own-risk";
import ts from "typescript";
import tseslint from "typescript-eslint";
import { expect, test } from "vitest";
import { fixtureSources } from "../support/fixtures.js";
import { createProject } from "../support/project.js";
import { linter, tsconfig } from "./support.js";

const everyRule = [
  ...builtinRules,
  ...Object.entries(tseslint.plugin.rules).map(([id, rule]) => [`@typescript-eslint/${id}`, rule]),
];
const needsTypes = ([, rule]) => Boolean(rule.meta.docs?.requiresTypeChecking);
const turnOn = (rules) => Object.fromEntries(rules.map(([id]) => [id, "error"]));

/** Gives the rules about declarations something to say. */
const FAULTY = `declare const same: <F>(fn: F) => F;
declare const make: (value: unknown) => typeof same;
let shadowed = 1;
@same
export async function idle(shadowed: any, unused: number) {
  var x = shadowed as any;
  return x.y;
}
export function split(a: string): void;
export function split(a: number): void;
@same
export function split(a: unknown) {}
@same
function twice<T>(a: T) { return Promise.resolve(1); }
var twice2 = 1, twice2 = 2;
export async function outer() {
  @make(1)
  function* inner() { return 1 as number; }
  inner();
  twice = twice;
  @same
  const arrow = (): void => { return; };
  if (arrow) twice(1);
}
`;

/** They look at the space and the comments around tokens, and blanking changes those. */
const ABOUT_LAYOUT = new Set([
  ...["indent-legacy", "keyword-spacing", "line-comment-position", "lines-around-directive"],
  ...["multiline-comment-style", "newline-after-var", "no-inline-comments", "no-multi-spaces"],
  ...["no-multiple-empty-lines", "no-trailing-spaces", "padded-blocks"],
]);

/** They miss a use, which a decorator may supply. usage.test.js has their cases. */
const ABOUT_USE = /(?:no-unused-vars|no-unused-private-class-members|class-methods-use-this) /;

function decoratorsOf(text) {
  const file = ts.createSourceFile("file.ts", text, ts.ScriptTarget.Latest, true);
  const found = [];
  const visit = (node) => {
    const isOurs = ts.isDecorator(node) && !ts.canHaveDecorators(node.parent);
    if (isOurs) found.push([node.getStart(), node.end]);
    else ts.forEachChild(node, visit);
  };
  visit(file);
  return found;
}

const rewrite = (text, replace) =>
  decoratorsOf(text).reduceRight(
    (result, [start, end]) =>
      result.slice(0, start) + replace(text.slice(start, end)) + result.slice(end),
    text,
  );
const blank = (decorator) => decorator.replace(/./g, " ");
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

async function lintAll(sources, rules, parserOptions) {
  const project = createProject({ "tsconfig.json": tsconfig, ...sources });
  const eslint = linter({
    project,
    rules: { ...rules, "fndeco/no-early-use": "off" },
    parserOptions,
  });
  const results = await eslint.lintFiles(Object.keys(sources));
  return results.flatMap(({ filePath, messages }) => {
    const path = filePath.slice(project.folder.length + 1).replaceAll("\\", "/");
    return messages.map((message) => ({ path, ...message }));
  });
}

function offsetOf(text, { line, column }) {
  return text.split("\n", line - 1).reduce((sum, each) => sum + each.length + 1, 0) + column - 1;
}

async function compare(sources, rules, parserOptions) {
  const decorated = await lintAll(sources, rules, parserOptions);
  const blanked = mapValues(sources, (text) => rewrite(text, blank));
  const plain = await lintAll(blanked, rules, parserOptions);
  expect([...decorated, ...plain].filter(({ fatal }) => fatal)).toEqual([]);

  const ranges = mapValues(sources, decoratorsOf);
  const describe = (messages) =>
    messages
      .filter((each) => {
        const offset = offsetOf(sources[each.path], each);
        return !ranges[each.path].some(([start, end]) => start <= offset && offset < end);
      })
      .map(({ path, line, column, endLine, endColumn, ruleId, message }) => {
        return `${ruleId} ${path}:${line}:${column}-${endLine}:${endColumn} ${message}`;
      });
  return { actual: describe(decorated), expected: describe(plain) };
}

const sources = { ...fixtureSources(), "faulty.ts": FAULTY };
const ruleNames = (messages) => messages.map((each) => each.split(" ")[0].split("/").at(-1));

test("rules without types", async () => {
  const rules = everyRule.filter((each) => !needsTypes(each) && !ABOUT_LAYOUT.has(each[0]));
  const { actual, expected } = await compare(sources, turnOn(rules));
  const lost = expected.filter((each) => !actual.includes(each));

  expect(actual.filter((each) => !expected.includes(each))).toEqual([]);
  expect(lost.filter((each) => !ABOUT_USE.test(each))).toEqual([
    // Their `await` and `yield` are in a decorator.
    expect.stringMatching(/^require-await expressions\/main.ts.* 'awaited'/),
    expect.stringMatching(/^require-yield expressions\/main.ts/),
  ]);
  expect(ruleNames(actual.filter((each) => each.includes("faulty.ts")))).toEqual(
    expect.arrayContaining([
      ...["explicit-function-return-type", "func-style", "no-func-assign", "no-redeclare"],
      ...["no-shadow", "no-unused-vars", "require-await", "unified-signatures"],
    ]),
  );
});

test("rules with types, where every decorator keeps the type", async () => {
  const kept = mapValues(sources, (text) => rewrite(text, () => "@keep "));
  kept["keep.d.ts"] = "declare function keep<F>(fn: F): F;\n";
  const rules = turnOn(everyRule.filter(needsTypes));
  const { actual, expected } = await compare(kept, rules, { projectService: true });

  expect(actual).toEqual(expected);
  expect(ruleNames(actual.filter((each) => each.includes("faulty.ts")))).toEqual(
    expect.arrayContaining([
      ...["no-floating-promises", "no-unnecessary-type-parameters", "no-unsafe-return"],
      ...["promise-function-async", "require-await"],
    ]),
  );
});

test("with the fixtures' own decorators, no rule fails or meets generated code", async () => {
  const typed = await lintAll(fixtureSources(), turnOn(everyRule), { project: true });
  // The fixtures compile under `strict` and use no `any`.
  const unsafe = typed.filter(({ ruleId }) => /no-unsafe-(?!type-assertion)|unbound/.test(ruleId));
  const naming = typed.filter(({ path }) => !path.startsWith("generated-names/"));

  expect(typed.filter(({ fatal }) => fatal)).toEqual([]);
  expect(unsafe).toEqual([]);
  expect(JSON.stringify(naming)).not.toContain("$fndeco");
  expect(typed.filter(({ ruleId }) => /no-(?:void|sequences)/.test(ruleId))).toEqual(
    typed.filter((each) => {
      const text = sources[each.path];
      return each.ruleId === "no-void" && text.startsWith("void ", offsetOf(text, each));
    }),
  );
});

test("inside a decorator, rules say what they say inside a class's", async () => {
  const decorator = `@use(
  (callback: (given: number) => void, mapped: { [Key in "a"]: 1 }, unused: any) => {
    enum Colour { Red }
    var loose = callback == mapped;
    Promise.resolve(Colour);
    return class Named {
      constructor(public kept = 1, dropped: number) {}
      set value(ignored: number) {}
      method(this: Named, text: string): void;
      method(this: Named) { if ("always") return; }
    };
  },
)`;
  const file = (declaration) =>
    `declare function use(value: unknown): <T>(target: T) => T;\n${decorator}\n${declaration}\n`;
  const files = {
    "function.ts": file("export function f(): void {}"),
    "class.ts": file("export class F {}"),
  };
  const messages = await lintAll(files, turnOn(everyRule), { projectService: true });
  const lastLine = decorator.split("\n").length + 1;
  const inside = (name) =>
    messages
      .filter(({ path, line }) => path === name && line > 1 && line <= lastLine)
      .map(({ ruleId, line, column, message }) => `${ruleId} ${line}:${column} ${message}`);

  expect(inside("function.ts")).toEqual(inside("class.ts"));
  expect(ruleNames(inside("function.ts"))).toEqual(
    expect.arrayContaining(["eqeqeq", "no-floating-promises", "no-unused-vars", "no-var"]),
  );
});
