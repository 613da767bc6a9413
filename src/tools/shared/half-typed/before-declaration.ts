// A half-typed decorator above a declaration ends where a keyword starts that declaration.
import type ts from "typescript";
import { syntaxErrorsOf, type TypeScript } from "../../../../transformer/syntax/parser.js";
import { refuse } from "../../../../transformer/syntax/refusals.js";
import { walkAtSigns } from "../../../../transformer/syntax/walk.js";
import { lineAt } from "../line.js";
import type { HalfTyped } from "./finish.js";
import { isOver, pausesAfter, type Pause } from "./pauses.js";

const DECLARATION = /@|export\s|const\s|(?:async\s+)?function[\s*]+[^\s*(<]/y;

export function findBeforeDeclarations(ts: TypeScript, sourceFile: ts.SourceFile): HalfTyped[] {
  const { text } = sourceFile;
  // The scan leaves out the errors that follow a misplaced decorator, which a swallowed one is.
  const parseDiagnostics = syntaxErrorsOf(sourceFile);
  const found: HalfTyped[] = [];
  walkAtSigns(ts, sourceFile, ({ node, parent }) => {
    if (!parent || !ts.isDecorator(node)) return;
    const owner = parent.node;
    if (ts.isClassLike(owner) || ts.isClassElement(owner) || ts.isParameter(owner)) return;
    const start = node.getStart(sourceFile);
    if (start < (found.at(-1)?.end ?? 0)) return;
    const pause = pauseBeforeDeclaration(ts, text, start);
    if (!pause) return;
    // The cursor may stand after a blank, as in `@tag(1, `.
    const blanks = /^[ \t]*(?=[\r\n])/.exec(text.slice(pause.end, pause.next))?.[0].length ?? 0;
    const end = pause.end + blanks;
    const typed = { start, end, sign: start, closers: pause.closers };

    if (!text.slice(start + 1, end).trim()) {
      found.push({ ...typed, error: refuse("missingExpression", { start, end }) });
      return;
    }
    // Without an error, what looked like the next declaration is an argument.
    const limit = Math.max(pause.next, node.end + text.slice(node.end).search(/\S|$/));
    const error = parseDiagnostics.find((each) => start < each.start && each.start <= limit);
    if (!error) return;
    const message = ts.flattenDiagnosticMessageText(error.messageText, "\n");
    found.push({ ...typed, error: { kind: "syntax", code: error.code, message, start, end } });
  });
  return found;
}

/** Undefined if the decorator at `sign` is complete. */
function pauseBeforeDeclaration(ts: TypeScript, text: string, sign: number): Pause | undefined {
  const indentAt = (offset: number): number => lineAt(text, offset).indent.length;
  for (const pause of pausesAfter(ts, text, sign)) {
    if (isOver(pause, text)) return undefined;
    const { next, isInBraces, isInString, breaksLine } = pause;
    const isOutside = !isInBraces || (breaksLine && indentAt(next) <= indentAt(sign));
    DECLARATION.lastIndex = next;
    if (isOutside && !isInString && DECLARATION.test(text)) return pause;
  }
  return undefined;
}
