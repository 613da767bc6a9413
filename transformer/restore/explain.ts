// Turns what a compiler says about the types view into what it should say about the user's text.
// It works on plain numbers, so the native compiler and the editor share it.
import type { Range } from "../text/range.js";
import { hideGeneratedNames, replaceGeneratedNames } from "../views/names.js";
import type { PlainTypesView } from "../views/types-view.js";

export interface Explanation extends Range {
  /** Replaces the compiler's message and its related information, whose advice would not work. */
  message?: string;
}

/** "Decorators are not valid here", "Declaration expected" and "';' expected". */
const ABOUT_MISPLACED_DECORATORS = [1206, 1146, 1005];
const ISOLATED_DECLARATIONS = { first: 9007, last: 9039 };

/** Where a diagnostic at a range of the view belongs. Undefined for one that must not be shown. */
export function explain(
  view: PlainTypesView,
  inView: Range,
  code: number,
): Explanation | undefined {
  // A refusal says the same, with the remedy. The scan has the syntax errors that are the user's.
  if (ABOUT_MISPLACED_DECORATORS.includes(code) && view.scan.refusals.length > 0) return undefined;

  const range = view.mapped.rangeToOriginal(inView);
  const [first, last] = [inView.start, inView.end - 1].map((at) => view.mapped.segmentAt(at));
  // That code is checked where the user wrote it.
  if (first.purpose === "typesOnly" || last.purpose === "typesOnly") return undefined;
  const holdsStart = ({ start, end }: Range): boolean => start <= range.start && range.start < end;
  const isInTypingComment = view.functions.some((each) => each.typingComments.some(holdsStart));
  if (first.kind === "verbatim" && isInTypingComment) return undefined;

  if (code >= ISOLATED_DECLARATIONS.first && code <= ISOLATED_DECLARATIONS.last) {
    const viewed = view.functions.find(
      ({ start, end }) => start <= inView.start && inView.start < end,
    );
    if (viewed) {
      const { name, declarations, decorators } = viewed.source;
      const { start, end } = name ? declarations[0].name : decorators[0];
      return { start, end, message: isolatedDeclarationsAdvice(name) };
    }
  }
  return range;
}

/** A message with the user's names for the generated ones. A type can bring them into any file. */
export function explainText(
  views: Iterable<PlainTypesView> | PlainTypesView,
  message: string,
): string {
  let all: PlainTypesView[] | undefined;
  return replaceGeneratedNames(message, (word) => {
    for (const { scan } of (all ??= Symbol.iterator in views ? [...views] : [views])) {
      if (!word.endsWith(scan.marker)) continue;
      const own = hideGeneratedNames(word, scan.marker);
      // A name that is spelled with escapes is printed either way, and its last word is looked up.
      const isKnown = scan.functions.some(
        ({ name = "default", identifier }) => identifier === own || name.endsWith(own),
      );
      if (isKnown) return own;
    }
    return undefined;
  });
}

function isolatedDeclarationsAdvice(name = "value"): string {
  return (
    "With --isolatedDeclarations the type that a decorator returns must be written out. Leave the " +
    `decorated function unexported, and export a typed constant: \`export const ${name}: Type = ${name}Impl;\`.`
  );
}
