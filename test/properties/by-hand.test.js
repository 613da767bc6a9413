// The oracle for order, results, `name` and `length` is the same program wrapped by hand.
import { isDeepStrictEqual } from "node:util";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { inlinePrograms, PLACES } from "./inline-programs.js";
import { layOut, tokens } from "./layout.js";
import { observe } from "./observe.js";
import { programs } from "./programs.js";
import {
  createProgram,
  emit,
  sourcesOf,
  throughCompiler,
  throughDeclarations,
  throughNamedTransformer,
  throughStrictCompiler,
  throughText,
  withoutFndeco,
} from "./routes.js";
import { batches, patience } from "./runs.js";

const RUNS = 120;
const oracles = new Map();

async function eventsByHand(batch, settings) {
  const key = JSON.stringify([settings, batch.map(({ text }) => text)]);
  if (!oracles.has(key)) {
    const sources = sourcesOf(batch, (each) => each.byHand(settings.preserve));
    oracles.set(key, await observe(withoutFndeco(sources, settings), settings.module));
  }
  return oracles.get(key);
}

const shortest = (cases) => cases.toSorted((a, b) => a.text.length - b.text.length)[0];

async function expectSameEvents(route, batch, settings) {
  const expected = await eventsByHand(batch, settings);
  expect(expected.flat().filter((event) => event.startsWith('"crashed"'))).toEqual([]);
  const actual = await observe(route(sourcesOf(batch), settings), settings.module);
  const differing = batch
    .map(({ text }, index) => ({ text, index }))
    .filter(({ index }) => !isDeepStrictEqual(actual[index], expected[index]));
  const { text, index } = shortest(differing) ?? { index: 0 };
  expect(actual[index], JSON.stringify(text)).toEqual(expected[index]);
}

describe.each([
  { module: "esnext", preserve: true },
  { module: "commonjs", preserve: true },
  { module: "esnext", preserve: false },
  { module: "commonjs", preserve: false },
])("as $module, preserve: $preserve", (settings) => {
  for (const route of [
    throughText,
    throughDeclarations,
    throughCompiler,
    ...(settings.preserve ? [throughStrictCompiler] : []),
    throughNamedTransformer,
  ]) {
    // tsc's CommonJS leaves `export const f = (() => {})` nameless, decorated or not.
    const losesName = route === throughText && settings.module === "commonjs" && !settings.preserve;
    const isComparable = (program) => !(losesName && program.exportsCoveredConstant);

    test(`${route.name} gives the events of the program wrapped by hand`, patience, async () => {
      for (const batch of batches(programs, settings.preserve ? RUNS : RUNS / 2)) {
        await expectSameEvents(route, batch.filter(isComparable), settings);
      }
    });

    // The two shapes of the types view differ only for declarations.
    if (route === throughStrictCompiler) continue;
    test(`${route.name} does so for members and inline functions`, patience, async () => {
      for (const batch of batches(inlinePrograms, settings.preserve ? RUNS / 2 : RUNS / 4)) {
        await expectSameEvents(route, batch, settings);
      }
    });
  }
});

test("the twins' names are those that JavaScript gives in each place", async () => {
  const head = 'import { note, probe } from "../kit.js";\n';
  const batch = PLACES.map(([place]) => ({
    ...layOut(place(tokens`( ) => 1`), { gaps: [" "], semicolons: true, head, tail: "" }),
    extension: "ts",
  }));
  const events = await observe(withoutFndeco(sourcesOf(batch), { module: "esnext" }), "esnext");
  const names = events.map((each) => / (\S*)\/0$/m.exec(each.join("\n"))[1]);
  expect(names).toEqual(PLACES.map(([, name]) => name));
});

test("the compiler finds no error, and no generated name is in a .d.ts", patience, () => {
  for (const all of batches(programs, RUNS)) {
    // A limit that docs/language.md states.
    const batch = all.filter(({ awaitsAndReadsOwnName }) => !awaitsAndReadsOwnName);
    const program = createProgram(sourcesOf(batch));
    const errors = ts.getPreEmitDiagnostics(program).map(({ file, start, code, messageText }) => ({
      error: `TS${code} at ${start}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`,
      text: file?.text ?? "",
    }));
    expect(shortest(errors)).toBeUndefined();

    const declarations = Object.entries(emit(program)).filter(([name]) => name.endsWith(".d.ts"));
    expect(declarations).toHaveLength(batch.length);
    // Some programs have a function of their own that is named like the helper.
    const leaks = declarations.filter(([, text]) => /(?<!\bkeep)\$fndeco/.test(text));
    expect(leaks).toEqual([]);
  }
});

test.each([
  ["a lost decorator", /\bwrap\(/g, "("],
  ["a lost `this`", /\bapp\.route\(/g, "(0, app.route)("],
  ["a lost `length`", /i < 2/g, "i < 1"],
  ["a binding that is not the decorated one", /^(\s*)\S+ = (?=keep)/gm, "$1"],
])("the comparison notices %s", async (_, pattern, replacement) => {
  const broken = (sources, settings) =>
    Object.fromEntries(
      Object.entries(throughText(sources, settings)).map(([name, code]) => [
        name,
        code.replace(pattern, replacement),
      ]),
    );
  const [batch] = batches(programs, 20, 20);
  await expect(
    expectSameEvents(broken, batch, { module: "esnext", preserve: true }),
  ).rejects.toThrow("to deeply equal");
});
