// Answers the types view's questions from the text alone, for a model that has no nodes.
// In doubt it leaves the file to the parser, so each search finds at least what the parser would.
import type { Model, PlainFunction } from "../syntax/model.js";
import { isJavaScript } from "../text/file-kind.js";
import type { Strictness } from "./strictness.js";
import type { Facts } from "./type-needs.js";

const ASCII_NAME = /^[\w$]*$/;
/** A name before a member or a comment, unless that member is plainly not assigned to. */
const MAY_GET_PROPERTY = /(?<![\w$])[\w$]+(?=[^!-~]*(?:[[/]|\.(?![\w$]+[(),.:;?\]}])))/g;
/** Leaves out prose, in which another word follows. */
const MAY_BE_THIS = /\bthis\b(?! (?!(?:as|in|instanceof|satisfies)\b)[a-z])/;

const NOTHING_SPECIAL: Facts = { assignments: [], readsOwnName: false, untypedNames: [] };

/** The facts that hold for every function of the file. Undefined where it takes the parser. */
export function plainFacts(model: Model, strictness: Strictness): Facts | undefined {
  const { text, fileName } = model.sourceFile;
  const isTyped = !isJavaScript(fileName);
  const isStrict =
    strictness.noImplicitAny && (isTyped || strictness.checkJs || /@ts-check/i.test(text));
  const owners = new Set(text.match(MAY_GET_PROPERTY));

  const mayUseName = ({ name, decorators }: PlainFunction): boolean =>
    name !== undefined &&
    (!ASCII_NAME.test(name) ||
      owners.has(name) ||
      decorators.some(({ start, end }) => wordsOf(text.slice(start, end)).includes(name)));
  const mayHaveImplicitAny = ({ implementation }: PlainFunction): boolean =>
    !isTyped ||
    implementation.hasUntypedParameter ||
    MAY_BE_THIS.test(text.slice(implementation.keywordStart, implementation.end));

  const isInDoubt = (each: PlainFunction): boolean =>
    mayUseName(each) || (isStrict && mayHaveImplicitAny(each));
  return model.functions.some(isInDoubt) ? undefined : NOTHING_SPECIAL;
}

function wordsOf(code: string): string[] {
  return code.split(/[^\w$]+/);
}
