// Generates texts that are a few tokens away from valid ones, where two readers most easily part.
import fc from "fast-check";
import { STATEMENTS } from "./grammar.js";

const RARE = String.raw`
  with yield await let static enum module global defer assert intrinsic out accessor override
  function* import.meta 08 0b2 1__0 1n.a 1e "\1" \u0066 é ℮ #f #! <!-- --> << <<= >= => ?. ?? ** % /* */
  // </ /> @ @d @f( "use\x20cache" 'use' ======= <<<<<<< arguments undefined null
`;
const TOKENS = [
  ...new Set([...Object.values(STATEMENTS).flat(), RARE].join(" ").trim().split(/\s+/)),
];
const GAPS = ["\n", "\n", "\n", "", "", "\r", "\u2028", "\u0085", "/**/", "/*\n*/", "//\n"];

const any = (values) => fc.noBias(fc.constantFrom(...values));
const index = fc.noBias(fc.nat(9999));

/** Each edits `words` at `at`. `other` is a run of tokens from another statement. */
const CHANGES = {
  remove: (words, at) => words.splice(at, 1),
  removeRun: (words, at, { other }) => words.splice(at, other.length),
  insert: (words, at, { token }) => words.splice(at, 0, token),
  replace: (words, at, { token }) => words.splice(at, 1, token),
  graft: (words, at, { other }) => words.splice(at, 0, ...other),
  replaceByRun: (words, at, { other }) => words.splice(at, 1, ...other),
  swap: (words, at) => words.splice(at, 2, ...words.slice(at, at + 2).reverse()),
  respace: (words, at, { gap }) => words.splice(at, 2, words.slice(at, at + 2).join(gap)),
  dropSemicolon: (words, at, { gap }) => {
    if (words.includes(";", at)) words[words.indexOf(";", at)] = gap;
  },
};

/** What stands around the statement. The decorated functions make each use of their names count. */
const SURROUNDINGS = [
  "§",
  "§\n@d function f() {}\n@d const g = () => {}",
  "§\n@d function f() {}\n@d const g = () => {}",
  "export {}; §\n@d function A() {} @d function g() {}",
  "@d function f() { § }",
  "@d async function* g() { § }",
  "namespace N { §\n@d function f() {} }",
  "for (a = () => { § };;); @d function g() {}",
];

function mutantsIn(extension) {
  const statement = any(STATEMENTS[extension]).map((each) => each.split(" "));
  const run = fc
    .tuple(statement, index, any([1, 2, 3, 4, 5, 7]))
    .map(([words, at, length]) => words.slice(at % words.length).slice(0, length));
  const kind = any(Object.keys(CHANGES));
  const change = fc.record({ kind, at: index, token: any(TOKENS), gap: any(GAPS), other: run });
  const changes = fc.oneof(
    ...[1, 1, 2, 3].map((n) => fc.array(change, { minLength: n, maxLength: n })),
  );
  return fc.tuple(statement, changes, any(SURROUNDINGS)).map(([original, list, around]) => {
    const words = [...original];
    for (const each of list) CHANGES[each.kind](words, each.at % (words.length || 1), each);
    return { text: around.replace("§", () => words.join(" ")), extension };
  });
}

export const mutants = fc.oneof(...Object.keys(STATEMENTS).map(mutantsIn));
