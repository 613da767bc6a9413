// Runs every rule of ESLint and typescript-eslint over the fixtures, and over the same text with
// the decorators blanked out. Outside the decorators both must say the same.
import { builtinRules } from "eslint/use-at-your-own-risk";
import ts from "typescript";
import tseslint from "typescript-eslint";
import { expect, test } from "vitest";
import { scanSource } from "../../dist/transformer/project/scan-source.js";
import { allDecorated } from "../../dist/transformer/syntax/model.js";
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

/** The same for members and inline functions. Some code around them ends where they do. */
const FAULTY_INLINE = `declare const same: <F>(fn: F) => F;
declare function on(name: string, listener: () => void): void;
declare const loose: any;
export const actions = {
  zebra: 1,
  @same async idle(unused: number) { return loose; },
  @same apple: function (x: number) { var y = x; return y as number; },
  @same *[String(1)]() {},
  plain: @same async () => 1,
};
export const handlers: { run(): void } = { @same async run() {} };
on("a", @same async () => {});
on("b", @same function () { return 1; });
export let late = () => @same () => Promise.resolve(loose)
late = actions.zebra ? late : @same () => @same () => Promise.resolve(1)
late()();
export class Fields {
  field = @same (): boolean => this.other();
  other = @same function (this: Fields) { return this.field == null; }
}
export async function assigns() { late = @same () => late(); await late()(); }
@same export default async (value: any) => value.x;
`;

/** They look at the space and the comments around tokens, and blanking changes those. */
const ABOUT_LAYOUT = new Set([
  ...["indent-legacy", "keyword-spacing", "line-comment-position", "lines-around-directive"],
  ...["multiline-comment-style", "newline-after-var", "no-inline-comments", "no-multi-spaces"],
  ...["no-multiple-empty-lines", "no-trailing-spaces", "padded-blocks"],
]);

/** So do these, in the samples that have decorators within a line. */
const ABOUT_INLINE_LAYOUT =
  /^(?:function-call-argument-newline|indent|key-spacing|multiline-ternary|object-curly-spacing) (?:inline|object-members)/;

/** They miss a use, which a decorator may supply. usage.test.js has their cases. */
const ABOUT_USE = /(?:no-unused-vars|no-unused-private-class-members|class-methods-use-this) /;

function decoratorsOf(text) {
  const scanned = scanSource({ text, fileName: "file.ts" }, ts);
  const all = scanned ? allDecorated(scanned).flatMap(({ decorators }) => decorators) : [];
  return all
    .filter((each) => !all.some(({ start, end }) => start < each.start && each.end <= end))
    .map(({ start, end }) => [start, end])
    .sort(([a], [b]) => a - b);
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
      })
      .filter((each) => !ABOUT_INLINE_LAYOUT.test(each));
  return { actual: describe(decorated), expected: describe(plain) };
}

const sources = { ...fixtureSources(), "faulty.ts": FAULTY, "inline.ts": FAULTY_INLINE };
// With its decorators blanked it is another program. inline.test.js has its cases.
delete sources["inline-no-semicolons/main.ts"];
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
    // The statement calls a decorator.
    expect.stringMatching(/^no-unused-expressions inline-functions\/main.ts/),
    expect.stringMatching(/^@typescript-eslint\/no-unused-expressions inline-functions\/main.ts/),
    expect.stringMatching(/^require-await inline-functions\/main.ts.* 'later'/),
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

  // For a method, the rule asks what the function's own place expects, which is the decorator's parameter.
  const isLost = (each) => each.includes("strict-void-return inline.ts:11:");
  expect(expected.filter(isLost)).toHaveLength(1);
  expect(actual).toEqual(expected.filter((each) => !isLost(each)));
  expect(ruleNames(actual.filter((each) => each.includes("faulty.ts")))).toEqual(
    expect.arrayContaining([
      ...["no-floating-promises", "no-unnecessary-type-parameters", "no-unsafe-return"],
      ...["promise-function-async", "require-await"],
    ]),
  );
});

test("with the fixtures' own decorators, no rule fails or meets generated code", async () => {
  const fixtures = fixtureSources();
  const typed = await lintAll(fixtures, turnOn(everyRule), { project: true });
  // The fixtures compile under `strict` and use no `any`.
  const unsafe = typed.filter(({ ruleId }) => /no-unsafe-(?!type-assertion)|unbound/.test(ruleId));
  const naming = typed.filter(({ path }) => !path.startsWith("generated-names/"));

  expect(typed.filter(({ fatal }) => fatal)).toEqual([]);
  expect(unsafe).toEqual([]);
  expect(JSON.stringify(naming)).not.toContain("$fndeco");
  expect(typed.filter(({ ruleId }) => /no-(?:void|sequences)/.test(ruleId))).toEqual(
    typed.filter((each) => {
      const text = fixtures[each.path];
      const written = { "no-void": "void ", "no-sequences": "," }[each.ruleId];
      return written && text.startsWith(written, offsetOf(text, each));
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
