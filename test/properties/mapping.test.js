import { eachMapping, TraceMap } from "@jridgewell/trace-mapping";
import { transform } from "fndeco";
import fc from "fast-check";
import { expect, test } from "vitest";
import { FORMS } from "../support/fixtures.js";
import { inlinePrograms } from "./inline-programs.js";
import { DECORATOR_NAMES, programs } from "./programs.js";
import { sourcesOf, throughCompiler } from "./routes.js";
import { batches, forAll, patience } from "./runs.js";

const lineStarts = (text) => [
  0,
  ...Array.from(text.matchAll(/\r\n?|\n/g), ({ 0: end, index }) => index + end.length),
];

/** The tokens that no mapping leads to from a place where the output has the same text. */
function lostTokens(tokens, text, code, map) {
  const [originalLines, generatedLines] = [lineStarts(text), lineStarts(code)];
  const lost = new Map(tokens.map((token) => [token.start, token]));
  eachMapping(new TraceMap(map), (mapping) => {
    const original = originalLines[mapping.originalLine - 1] + mapping.originalColumn;
    const generated = generatedLines[mapping.generatedLine - 1] + mapping.generatedColumn;
    const token = lost.get(original);
    // tsc writes a name that it makes anew without its escapes.
    const spellings = token ? [token.text, token.text.replace("\\u0061", "a")] : [];
    if (spellings.some((each) => code.startsWith(each, generated))) lost.delete(original);
  });
  return [...lost.values()];
}

const kept = ({ tokens }) => tokens.filter(({ isErased }) => !isErased);

test.for(FORMS)("the %s form maps every token back to its own position", patience, (form) => {
  forAll(
    fc.tuple(fc.oneof(programs, programs, inlinePrograms), fc.boolean()),
    450,
    ([program, preserve]) => {
      const { code, map } = transform(program.text, `a.${program.extension}`, { preserve, form });
      // The declaration form has no binding to annotate, and spells that type anew.
      const tokens = kept(program).filter((each) => form === "assignment" || !each.isAnnotation);
      expect(lostTokens(tokens, program.text, code, map)).toEqual([]);
    },
  );
});

// tsc's own maps have no entry for most keywords and signs.
const isMappedByTsc = ({ text, isImport }) =>
  !isImport && (/^"|^(?:note|probe|route)$|^\D.*\d$/.test(text) || DECORATOR_NAMES.includes(text));

test("the compiler maps every name and string back to its own position", patience, () => {
  for (const batch of batches(programs, 100)) {
    const written = throughCompiler(sourcesOf(batch));
    batch.forEach((program, index) => {
      const [code, map] = [written[`${index}.js`], written[`${index}.js.map`]];
      const tokens = kept(program).filter(isMappedByTsc);
      expect(tokens.length).toBeGreaterThan(2);
      expect(lostTokens(tokens, program.text, code, map), JSON.stringify(program.text)).toEqual([]);
    });
  }
});

test("the check notices output that is one column off", () => {
  const [[program]] = batches(programs, 1);
  const { code, map } = transform(program.text, `a.${program.extension}`);
  const shifted = code.replace(/^/gm, " ");
  expect(lostTokens(kept(program), program.text, shifted, map).length).toBeGreaterThan(10);
});
