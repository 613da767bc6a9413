import type ts from "typescript";
import { withinStack } from "./depth.js";
import { directiveRefusals } from "./directives.js";
import { FndecoError } from "../text/error.js";
import { allowsJsx, isJavaScript } from "../text/file-kind.js";
import { FunctionReader } from "./function-reader.js";
import { withInlineDecorators } from "./inline/parse.js";
import { InlineReader } from "./inline/reader.js";
import { inSourceOrder, type DecoratedFunction, type Scan } from "./model.js";
import { misplacedKeywordOf } from "./keywords.js";
import { withinLayerLimit } from "./layer-limit.js";
import { nameUsesIn } from "./name-uses.js";
import { chooseMarker } from "./marker.js";
import { parseAs, resetParser, rangeOf, syntaxErrorsOf, type Parser } from "./parser.js";
import {
  belongsToClass,
  isCutShort,
  kindByParserError,
  misplacedKind,
  lacksExpression,
} from "./placement.js";
import { refuse, type Refusal } from "./refusals.js";
import { isTooLarge } from "./size-limit.js";
import { decoratedListsOf } from "./statement-lists.js";
import { walkAtSigns } from "./walk.js";

const STUMBLING: Refusal["kind"][] = [
  "expression",
  "objectMember",
  "parameter",
  "operand",
  "ambiguousTypes",
];
const AWAIT_AFTER_DECORATOR = /@[^@;{}]*\bawait\b/;

/** The tree has the decorators of inline functions too, but no JSDoc and no parent pointers. */
export function parse(ts: Parser, text: string, fileName: string): ts.SourceFile {
  if (isTooLarge(text)) {
    throw new FndecoError(fileName, text, refuse("tooLarge", { start: 0, end: 0 }));
  }
  const { JS, TS, TSX } = ts.ScriptKind;
  const kind = isJavaScript(fileName) ? JS : allowsJsx(fileName) ? TSX : TS;
  try {
    return withinStack(ts, { fileName, text }, () =>
      withInlineDecorators(ts, parseAs(ts, kind, fileName, text)),
    );
  } catch (error) {
    // The parser of TypeScript 5 fails an assertion of its own on `@d await x`.
    if (!(error as Error).message.startsWith("Debug Failure")) throw error;
    resetParser(ts);
    const start = Math.max(0, text.search(AWAIT_AFTER_DECORATOR));
    throw new FndecoError(fileName, text, refuse("noFunctionFollows", { start, end: start }));
  }
}

/** Finds every decorator but those of a class and its members. Undefined where there is none. */
export function scan(ts: Parser, parsed: ts.SourceFile): Scan | undefined {
  const sourceFile = withinStack(ts, parsed, () => withInlineDecorators(ts, parsed));
  const read: DecoratedFunction[] = [];
  const refusals: Refusal[] = [];
  const errors = syntaxErrorsOf(sourceFile);
  const errorCodes = new Map(errors.map(({ start, code }) => [start, code]));
  const reader = new FunctionReader(ts, sourceFile);
  const inlineReader = new InlineReader(ts, sourceFile, refusals);
  const seen = new Set<ts.Node>();
  const decoratorStarts = new Set<number>();
  const repeatedFrom = startOfRepeats(sourceFile);

  walkAtSigns(ts, sourceFile, (place) => {
    const { node, parent: owner } = place;
    // The walk does not reach a spread's decorators: TypeScript gives it no modifiers.
    if (node.kind === ts.SyntaxKind.SpreadAssignment && "modifiers" in node)
      inlineReader.read(place);
    if (!owner || !ts.isDecorator(node)) return;
    const range = rangeOf(ts, node, sourceFile);
    if (decoratorStarts.has(range.start)) return;
    decoratorStarts.add(range.start);
    const byError = kindByParserError(errorCodes.get(range.start));
    if (!byError && belongsToClass(ts, owner)) return;
    if (lacksExpression(ts, sourceFile, node)) {
      refusals.push(refuse("missingExpression", { start: range.start, end: range.start + 1 }));
      seen.add(owner.node);
    }
    if (seen.has(owner.node)) return;
    seen.add(owner.node);
    const known = byError ?? (range.start >= repeatedFrom ? "readTwice" : undefined);
    if (!known && inlineReader.read(owner)) return;
    const found = known ?? reader.read(owner) ?? misplacedKind(ts, sourceFile, owner);
    if (typeof found === "string") {
      if (!isCutShort(found)) return void refusals.push(refuse(found, range));
      const last = (owner.node as ts.FunctionDeclaration).modifiers!.findLast(ts.isDecorator)!;
      return void refusals.push(refuse(found, rangeOf(ts, last, sourceFile)));
    }
    const keyword = misplacedKeywordOf(ts, sourceFile, found);
    if (keyword) refusals.push(refuse("misplacedKeyword", keyword));
    else read.push(found);
  });
  const fitting = new Set(
    withinLayerLimit(inSourceOrder([...read, ...inlineReader.functions]), refusals),
  );
  const functions = read.filter((each) => fitting.has(each));
  const inline = inlineReader.functions.filter((each) => fitting.has(each));
  // These stay among the functions, so the editor still knows their types.
  for (const each of directiveRefusals(ts, sourceFile, functions, inline)) refusals.push(each);

  // An `@` that fits nowhere is dropped from the tree, and leaves only an error at its position.
  for (const [start, code] of errorCodes) {
    if (sourceFile.text[start] !== "@" || decoratorStarts.has(start)) continue;
    refusals.push(
      refuse(kindByParserError(code) ?? "noFunctionFollows", { start, end: start + 1 }),
    );
  }
  if (fitting.size === 0 && refusals.length === 0) return undefined;
  refusals.sort((a, b) => a.start - b.start);
  // What the parser says after it has stumbled over a misplaced decorator is noise.
  const stumble = refusals.find(
    ({ kind, leftOut }) => !leftOut && (STUMBLING.includes(kind) || isCutShort(kind)),
  );
  // After `@d<T>` it takes the next decorator of the line for an operand.
  const isEcho = ({ kind, start }: Refusal, index: number): boolean =>
    kind === "expression" &&
    refusals[index - 1]?.kind === "typeArguments" &&
    !sourceFile.text.slice(refusals[index - 1].end, start).includes("\n");
  const syntaxErrors = errors.filter(({ start }) => start < (stumble?.start ?? Infinity));
  return {
    sourceFile,
    functions,
    inline,
    refusals: refusals.filter((each, index) => !isEcho(each, index)),
    syntaxErrors,
    marker: chooseMarker(sourceFile.text),
    nameUses: () => nameUsesIn(sourceFile.text, decoratedListsOf(ts, sourceFile, functions)),
  };
}

/**
 * The parser takes a top-level `await` for a name at first. Where its second reading joins
 * statements, as in `await /a;b;c/`, it lists the file's last statements twice.
 */
function startOfRepeats({ statements }: ts.SourceFile): number {
  const repeat = statements.find(({ pos }, index) => index > 0 && pos < statements[index - 1].end);
  return repeat?.pos ?? Infinity;
}

/** The first reason why a scanned file cannot be compiled. */
export function firstProblem({ refusals, syntaxErrors }: Scan): Refusal | undefined {
  const [refusal] = refusals;
  const [error] = syntaxErrors;
  if (!error || (refusal && refusal.start <= error.start)) return refusal;
  const { messageText } = error;
  return {
    kind: "syntax",
    code: error.code,
    message: typeof messageText === "string" ? messageText : messageText.messageText,
    start: error.start,
    end: error.start + error.length,
  };
}

/** Throws unless every decorator of the scanned file can be applied. */
export function assertCompilable(scanned: Scan, fileName: string): void {
  const problem = firstProblem(scanned);
  if (problem) throw new FndecoError(fileName, scanned.sourceFile.text, problem);
}
