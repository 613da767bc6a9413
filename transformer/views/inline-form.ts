// Inline functions in the runtime view, which are the same in both forms. Each is one expression,
// with a state of its own at each evaluation:
//
//   @a (x) => x    →    ((state) => keep(a(keep((x) => x, state, "name")), state))({})
//
// transformer/classic/inline-expressions.ts builds the same as a tree, for tsc's emitter.
import type { InlineFunction } from "../syntax/model.js";
import type { FileRewrite } from "./form-edits.js";
import type { HelperKind } from "./helper.js";
import { writeCalls, type Wrapping } from "./inline-calls.js";
import { helperName } from "./names.js";

export function writeInlineFunctions(
  context: FileRewrite,
  functions: readonly InlineFunction[],
): void {
  const { edits, preserve } = context;
  // Each edit, by where its text starts. A key or a body may serve several functions.
  const steps = new Map<number, () => void>();
  const slotAt = slotCounter();
  for (const inline of functions) {
    const { start, functionName: key, scope } = inline;
    const wrapping = preserve ? keeping(context, inline, slotAt) : undefined;
    steps.set(start, () => writeCalls(edits, inline, wrapping));
    if (!preserve) continue;
    if (typeof key !== "string") {
      const helper = use(context, inline, "key");
      steps.set(key.start, () => {
        edits
          .appendLeft(key.start + 1, `${helper}(`)
          .prependRight(key.end - 1, `, ${slotAt(key.start)})`);
      });
    }
    const { arrow, body } = scope ?? {};
    if (arrow && body) {
      // The helpers are statements, so the body becomes a block.
      steps.set(arrow.start, () => {
        edits.update(arrow.start, arrow.end, "=> {");
        edits.prependRight(body.start, "return ").appendLeft(body.end, "; }");
      });
    }
  }
  for (const [, write] of [...steps].sort(([a], [b]) => b - a)) write();
}

/** The index under which a helper holds a value for the key or function at an offset. */
export type SlotAt = (offset: number) => number;

export function slotCounter(): SlotAt {
  const slots = new Map<number, number>();
  return (offset) => slots.get(offset) ?? slots.set(offset, slots.size).size - 1;
}

function keeping(context: FileRewrite, inline: InlineFunction, slotAt: SlotAt): Wrapping {
  const { start, functionName, length, suspends } = inline;
  const keep = use(context, inline, "keep");
  const slot = (helper: string, offset: number): string =>
    `${context.isTyped ? `(${helper} as any)` : helper}[${slotAt(offset)}]`;
  // `keep` takes an empty name for none, so a name that may be empty starts out in the state.
  const isWritten = typeof functionName === "string" && functionName !== "";
  const name =
    typeof functionName === "string"
      ? JSON.stringify(functionName)
      : slot(use(context, inline, "key"), functionName.start);
  const fresh = isWritten ? "{}" : `{ name: ${name}, length: ${length} }`;

  // An arrow function cannot hold the `await`. The helper is made for each run of the code around it.
  const state = suspends ? slot(keep, start) : helperName(context.marker, "state");
  return {
    whole: suspends
      ? ["", ""]
      : [`((${state}${context.isTyped ? ": any" : ""}) => `, `)(${fresh})`],
    layer: [`${keep}(`, `, ${state})`],
    original: [
      `${keep}(`,
      `, ${state}${suspends ? ` = ${fresh}` : ""}${isWritten ? `, ${name}` : ""})`,
    ],
  };
}

function use({ homes }: FileRewrite, inline: InlineFunction, helper: HelperKind): string {
  const { kinds, marker } = homes.of(inline);
  kinds.add(helper);
  return helperName(marker, helper);
}
