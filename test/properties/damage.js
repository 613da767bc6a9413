// Generates source as it is while someone types, or after a bad merge.
import fc from "fast-check";
import { fixtureSources } from "../support/fixtures.js";
import { inlinePrograms } from "./inline-programs.js";
import { programs } from "./programs.js";

const INSERTS = [
  ..."@ ( ) { } [ ] < > ` ' \" / * \\ ; , . ! ? = : # \n \r \0 \u2028 \uD83D \uFEFF".split(" "),
  ...["${", "/*", "*/", "//", "=>", "?.", "@wrap ", "@wrap\n", "@(", "@@", "\n// @ts-ignore\n"],
  ..."export default declare async function const let class namespace static abstract await yield if(1) new"
    .split(" ")
    .map((word) => ` ${word} `),
];

const samples = fc.oneof(
  { weight: 3, arbitrary: programs },
  fc.constantFrom(...Object.values(fixtureSources()).map((text) => ({ text, extension: "ts" }))),
);

const CHANGES = {
  truncate: (before) => before,
  behead: (_, after) => after,
  remove: (before, after, { length }) => before + after.slice(length),
  removeWord: (before, after) => before + after.replace(/[\w$]+/, ""),
  repeat: (before, after, { length }) => before + after.slice(0, length) + after,
  insert: (before, after, { insert }) => before + insert + after,
  insertBeforeWord: (before, after, { insert }) => before + after.replace(/\b(?=\w)/, () => insert),
  replaceWord: (before, after, { insert }) => before + after.replace(/\b\w+/, () => insert),
};

const changes = fc.record({
  kind: fc.constantFrom(...Object.keys(CHANGES)),
  place: fc.noBias(fc.nat(99_999)),
  /** Most changes land near an `@`, where they matter. */
  fromSign: fc.option(fc.noBias(fc.integer({ min: -10, max: 50 }))),
  length: fc.integer({ min: 1, max: 30 }),
  insert: fc.constantFrom(...INSERTS),
});

function apply(text, change) {
  const signs = Array.from(text.matchAll(/@(?!fake)/g), ({ index }) => index);
  const offset =
    change.fromSign === null || signs.length === 0
      ? change.place % (text.length + 1)
      : Math.max(0, signs[change.place % signs.length] + change.fromSign);
  return CHANGES[change.kind](text.slice(0, offset), text.slice(offset), change);
}

const damaged = (sources) =>
  fc
    .tuple(sources, fc.array(changes, { minLength: 1, maxLength: 3 }))
    .map(([{ text, extension }, list]) => ({ text: list.reduce(apply, text), extension }));

export const damagedSources = damaged(samples);
export const damagedInlineSources = damaged(inlinePrograms);
