// A function with typed parameters is typed on its own, so its result's literals and tuples are
// widened before a decorator sees them. In the hand-written call they would not be. Passing it
// straight to its decorators would change types that programs rely on, so the error names the cure.
import type { Range } from "../text/range.js";
import type { PlainTypesView } from "../views/types-view.js";

// The language server has only a message's words, so other languages than English get no advice.
const WIDENED_LITERAL =
  /'(?:string|number|boolean|bigint|[A-Z]\w*)(?:\[\])*' is not assignable to type '(?:["`\d-]|true\b|false\b|\w+\.\w+')/;
const WIDENED_FOR_ALIAS = /'(?:string|number|boolean)' is not assignable to type '[A-Z]\w*'/;
const WIDENED_TUPLE = /Target requires \d|Target allows only \d|Source provides no match for/;
const ABOUT_PARAMETERS = /Types of parameters|provides too few arguments/;

/** What to add to the first line of a diagnostic, if anything. `text` is all of its lines. */
export function adviceFor(view: PlainTypesView, inView: Range, text: string): string {
  const { kind, original } = view.mapped.segmentAt(inView.start);
  const isWidened = [WIDENED_LITERAL, WIDENED_FOR_ALIAS, WIDENED_TUPLE].some((each) =>
    each.test(text),
  );
  if (kind !== "generated" || !isWidened || ABOUT_PARAMETERS.test(text)) return "";
  const misfit = view.functions.find(({ source }) =>
    source.decorators.some(({ start }) => start === original.start),
  );
  if (!misfit?.infersResultAlone) return "";
  return (
    ` If '${misfit.source.name ?? "default"}' returns a literal or a tuple, write its return type: ` +
    "it is inferred without the decorators, and so widened."
  );
}
