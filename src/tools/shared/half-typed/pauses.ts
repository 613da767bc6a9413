// Follows the tokens after an `@`, to find where its typist may have stopped.
import type { TypeScript } from "../../../../transformer/syntax/parser.js";

/** The gap before a token. */
export interface Pause {
  /** Where the token before it ends. */
  end: number;
  /** Where the token after it starts. */
  next: number;
  /** The quotes and brackets that are open, innermost first. */
  closers: string;
  /** Whether the decorator could end here. */
  isComplete: boolean;
  isInBraces: boolean;
  /** An unclosed string takes the rest of its line, so each of its words gets a pause too. */
  isInString: boolean;
  breaksLine: boolean;
}

const CLOSERS: Record<string, string | undefined> = { "(": ")", "[": "]", "{": "}" };
const TEMPLATE_CLOSER = "}`";

/** They end with the text, or at a bracket that closes none of the decorator's own. */
export function* pausesAfter(ts: TypeScript, text: string, sign: number): Generator<Pause, void> {
  const { SyntaxKind, ScriptTarget } = ts;
  const scanner = ts.createScanner(ScriptTarget.Latest, true, undefined, text, () => {}, sign + 1);
  const open: string[] = [];
  let previous = "@";
  let openQuote = "";

  for (let end = sign + 1; ; end = scanner.getTokenEnd()) {
    const kind = scanner.scan();
    const next = scanner.getTokenStart();
    const brackets = open.toReversed().join("");
    const closers = openQuote + brackets;
    const pause = {
      end,
      next,
      closers,
      isComplete: !closers && !/^(?:@|\??\.)$/.test(previous),
      isInBraces: open.includes("}"),
      isInString: false,
      breaksLine: scanner.hasPrecedingLineBreak(),
    };
    yield pause;
    if (kind === SyntaxKind.EndOfFileToken) return;

    if (text[next] === "/" && /^[(,:=[]$/.test(previous)) scanner.reScanSlashToken();
    if (kind === SyntaxKind.CloseBraceToken && open.at(-1) === TEMPLATE_CLOSER) {
      if (scanner.reScanTemplateToken(false) === SyntaxKind.TemplateTail) open.pop();
    } else if (kind === SyntaxKind.TemplateHead) {
      open.push(TEMPLATE_CLOSER);
    } else if (/[)\]}]/.test(text[next])) {
      if (open.pop() !== text[next]) return;
    } else if (CLOSERS[text[next]]) {
      open.push(CLOSERS[text[next]]!);
    }
    previous = scanner.getTokenText();
    openQuote = kind === SyntaxKind.StringLiteral && scanner.isUnterminated() ? text[next] : "";
    if (!openQuote) continue;
    const inString = { closers: openQuote + brackets, isComplete: false, isInString: true };
    for (const { index } of previous.matchAll(/(?<=\s)\S|\(/g)) {
      yield { ...pause, ...inString, end: next + index, next: next + index };
    }
  }
}

/** Whether the decorator is over at a pause, whatever comes next. */
export function isOver({ isComplete, next }: Pause, text: string): boolean {
  return isComplete && !/^(?:[?(]|\.(?!\.))/.test(text.slice(next, next + 2));
}
