// An unfinished decorator swallows the function below it: after `@tag(` that function is an
// argument. So the editor finishes it first, as one that changes nothing:
//
//   @tag("x   →   @(tag("x"), globalThis.Object.freeze)
//
// What was typed stays an expression, for completions and signature help. `Object.freeze` has the
// type of an identity on functions, and can be written in JavaScript too.
import type ts from "typescript";
import { insertion, MappedText } from "../../../transformer/text/mapped-text.js";
import { refuse, type Refusal } from "../../../transformer/syntax/refusals.js";
import { syntaxErrorsOf, type TypeScript } from "../../../transformer/syntax/parser.js";
import { walkAtSigns } from "../../../transformer/syntax/walk.js";
import { lineAt } from "./line.js";

/** From the `@` to the end of what was typed, with the error to show there. */
export interface HalfTyped extends Refusal {
  /** The quotes and brackets that it leaves open, innermost first. */
  closers: string;
}

const DECLARATION = /@|export\s|const\s|(?:async\s+)?function[\s*]+[^\s*(<]/y;
const CLOSERS: Record<string, string | undefined> = { "(": ")", "[": "]", "{": "}" };
const TEMPLATE_CLOSER = "}`";

export function findHalfTyped(ts: TypeScript, sourceFile: ts.SourceFile): HalfTyped[] {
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
    const unfinished = readUnfinished(ts, text, start);
    if (!unfinished) return;
    const { declarationStart, ...typed } = unfinished;

    if (!text.slice(start + 1, typed.end).trim()) {
      found.push({ ...refuse("missingExpression", { start, end: start + 1 }), ...typed });
      return;
    }
    // Without an error, what looked like the next declaration is an argument.
    const limit = Math.max(declarationStart, node.end + text.slice(node.end).search(/\S|$/));
    const error = parseDiagnostics.find((each) => start < each.start && each.start <= limit);
    if (!error) return;
    const message = ts.flattenDiagnosticMessageText(error.messageText, "\n");
    found.push({ kind: "syntax", code: error.code, message, start, ...typed });
  });
  return found;
}

export function finish(text: string, decorators: readonly HalfTyped[]): MappedText {
  const edits = decorators.flatMap((each) => [
    insertion(each.start + 1, "(", each),
    insertion(each.end, `${each.closers}, globalThis.Object.freeze)`, each),
  ]);
  return new MappedText(text, edits);
}

/** Follows the tokens after an `@` up to the next declaration. Undefined if they are complete. */
function readUnfinished(
  ts: TypeScript,
  text: string,
  at: number,
): { end: number; closers: string; declarationStart: number } | undefined {
  const { SyntaxKind } = ts;
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, true, undefined, text, () => {}, at + 1);
  const open: string[] = [];
  let previous = "@";
  let openQuote = "";
  let end = at + 1;

  for (let kind = scanner.scan(); kind !== SyntaxKind.EndOfFileToken; kind = scanner.scan()) {
    const start = scanner.getTokenStart();
    const awaitsName = previous === "@" || previous === "." || previous === "?.";
    if (open.length === 0 && !awaitsName && !/[.?(]/.test(text[start])) return undefined;

    DECLARATION.lastIndex = start;
    const isOutside =
      !open.includes("}") ||
      (scanner.hasPrecedingLineBreak() &&
        lineAt(text, start).indent.length <= lineAt(text, at).indent.length);
    if (isOutside && DECLARATION.test(text)) {
      // The cursor may stand after a blank, as in `@tag(1, `.
      const blanks = /^[ \t]*(?=[\r\n])/.exec(text.slice(end, start))?.[0].length ?? 0;
      return {
        end: end + blanks,
        closers: openQuote + open.reverse().join(""),
        declarationStart: start,
      };
    }

    if (text[start] === "/" && /^[(,:=[]$/.test(previous)) scanner.reScanSlashToken();
    if (kind === SyntaxKind.CloseBraceToken && open.at(-1) === TEMPLATE_CLOSER) {
      if (scanner.reScanTemplateToken(false) === SyntaxKind.TemplateTail) open.pop();
    } else if (kind === SyntaxKind.TemplateHead) {
      open.push(TEMPLATE_CLOSER);
    } else if (/[)\]}]/.test(text[start])) {
      if (open.pop() !== text[start]) return undefined;
    } else if (CLOSERS[text[start]]) {
      open.push(CLOSERS[text[start]]!);
    }
    previous = scanner.getTokenText();
    openQuote = kind === SyntaxKind.StringLiteral && scanner.isUnterminated() ? text[start] : "";
    end = scanner.getTokenEnd();
  }
  return undefined;
}
