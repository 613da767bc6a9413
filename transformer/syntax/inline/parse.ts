// TypeScript's parser stumbles over a decorator on an inline function or an object's member. So we
// blank those decorators, parse again, and graft them onto the tree as their functions' modifiers.
// Every offset stays the user's, and the tree is the one that a parser which knew them would give.
//
// Only the parser can tell code from text, and only up to where it stumbles. So each `@` that it
// rejects is a guess, which stands once a later parse finds a function or a member behind the blank.
import type ts from "typescript";
import { hasJsx, parseLike, startOf, syntaxErrorsOf, tokenStart, type Parser } from "../parser.js";
import { belongsToClass } from "../placement.js";
import { walkAtSigns, type Place } from "../walk.js";
import { graft, takeOutFiller } from "./graft.js";
import { HeadReader, type Head } from "./heads.js";

/** Keeps `(x) => x` from continuing the line above, where that ends in no semicolon. */
const FILLER = "_=";

const complete = new WeakSet<ts.SourceFile>();

/** One parse of the text with some decorators blanked. */
interface Reading {
  file: ts.SourceFile;
  /** What stands behind each blank that was rightly guessed. */
  targets: Map<Head, Place>;
  /** Each `@` that the parser has found no place for, ascending. */
  rejected: number[];
  /** Each `@` that it has put in a class, which it does too with an object's members in one. */
  inClasses: number[];
}

/** `parsed` itself, unless it has such decorators. */
export function withInlineDecorators(ts: Parser, parsed: ts.SourceFile): ts.SourceFile {
  const { text } = parsed;
  if (syntaxErrorsOf(parsed).length === 0 || complete.has(parsed)) return parsed;
  const { file, targets } = settle(ts, parsed);
  complete.add(file);
  const parsePart = (part: string): ts.SourceFile =>
    withInlineDecorators(ts, parseLike(ts, parsed, part));
  for (const [head, place] of targets) {
    if (hasFiller(text, head)) takeOutFiller(place);
    graft(ts, file, place.node, head, parsePart);
  }
  return file;
}

/** Each round settles the first `@` in doubt, at the least. Two or three rounds are usual. */
function settle(ts: Parser, parsed: ts.SourceFile): Reading {
  const reader = new HeadReader(ts, parsed.text, hasJsx(parsed));
  const givenUp = new Set<number>();
  let heads: Head[] = [];
  for (let isFirst = true; ; isFirst = false) {
    const reading = read(ts, parsed, heads);
    const { file, targets, rejected, inClasses } = reading;
    const doubted = isFirst ? inClasses.filter((start) => start > rejected[0]) : [];
    const added = [...rejected, ...doubted].flatMap((start) =>
      givenUp.has(start) ? [] : (reader.read(start) ?? []),
    );
    const wrong = heads.filter((head) => !targets.has(head));
    if (added.length === 0 && wrong.length === 0) return reading;

    // A guess may look wrong for the sake of an earlier one. Past a true error, none is worth a retry.
    const [first] = wrong;
    if (first && !added.some(({ start }) => start < first.start)) {
      const isBroken = syntaxErrorsOf(file).some(({ start }) => start < first.start);
      for (const { decorators } of isBroken ? wrong : [first]) {
        for (const { start } of decorators) givenUp.add(start);
      }
    }
    heads = outermost([...targets.keys(), ...added]);
  }
}

function outermost(heads: Head[]): Head[] {
  let end = 0;
  return heads
    .sort((a, b) => a.start - b.start)
    .filter((head) => head.start >= end && (end = head.end));
}

function hasFiller(text: string, { start, target }: Head): boolean {
  // In `return@d () => {}` it would join the keyword.
  return /[(<]/.test(text[target] ?? "") && !/\w/.test(text[start - 1] ?? "");
}

function read(ts: Parser, parsed: ts.SourceFile, heads: readonly Head[]): Reading {
  const { text } = parsed;
  let blanked = "";
  for (const head of heads) {
    // Line breaks go too, or one would end a `return`.
    const blank = (hasFiller(text, head) ? FILLER : "").padEnd(head.target - head.start);
    blanked += text.slice(blanked.length, head.start) + blank;
  }
  blanked += text.slice(blanked.length);
  const file = heads.length > 0 ? parseLike(ts, parsed, blanked) : parsed;
  if (file !== parsed) file.text = text;

  const byTarget = new Map(heads.map((head) => [head.target, head]));
  const targets = new Map<Head, Place>();
  const take = (place: Place): void => {
    const head = byTarget.get(tokenStart(ts, blanked, place.node.pos));
    if (head && !targets.has(head)) targets.set(head, place);
  };
  const rejected = new Set(syntaxErrorsOf(file).map(({ start }) => start));
  const inClasses: number[] = [];
  walkAtSigns(ts, file, (place) => {
    const { node, parent } = place;
    if (!parent) return;
    if (ts.isDecorator(node)) {
      const start = startOf(ts, node, file);
      if (belongsToClass(ts, parent)) inClasses.push(start);
      else if (!isDeclaration(ts, parent.node)) rejected.add(start);
    } else if (ts.isObjectLiteralExpression(parent.node) || isFunctionValue(ts, node)) {
      take(place);
    } else if (ts.isBinaryExpression(node) && ts.isIdentifier(node.left)) {
      // The walk leaves out an arrow behind the filler, whose own text has no `@`.
      if (ts.isArrowFunction(node.right)) take({ node: node.right, parent: place });
    }
  });
  const atSigns = [...rejected].filter((start) => blanked[start] === "@");
  return { file, targets, rejected: atSigns.sort((a, b) => a - b), inClasses };
}

function isFunctionValue(ts: Parser, node: ts.Node): boolean {
  return ts.isArrowFunction(node) || ts.isFunctionExpression(node);
}

function isDeclaration(ts: Parser, node: ts.Node): boolean {
  return (
    ts.isFunctionDeclaration(node) ||
    ts.isVariableStatement(node) ||
    ts.isExportAssignment(node) ||
    ts.isParameter(node)
  );
}
