// Inline functions in the runtime view, which are the same in both forms. Each is one expression,
// with a state of its own at each evaluation:
//
//   @a (x) => x    →    ((state) => keep(a(keep((x) => x, state, "name")), state))({})
//
// transformer/classic/inline-expressions.ts builds the same as a tree, for tsc's emitter.
import type { InlineFunction } from "../syntax/model.js";
import type { FileRewrite } from "./form-edits.js";
import { helpersSource, type HelperKind } from "./helper.js";
import { BY_HAND, writeCalls, type Around, type Wrapping } from "./inline-calls.js";
import { bindingOf, isInReactWrapper, isRefreshed } from "./inline-components.js";
import { helperName, innerName } from "./names.js";

export interface PlacedFunction extends InlineFunction {
  /** A framework will move it away from the file's other statements, so it holds its own helpers. */
  isMoved?: boolean;
}

const PURE = "/* @__PURE__ */ ";
const COMMENT = /\/\/.*|\/\*\s*([@#]__PURE__)\s*\*\/|\/\*[^]*?\*\//g;

export function writeInlineFunctions(
  context: FileRewrite,
  functions: readonly PlacedFunction[],
): void {
  const { edits, preserve } = context;
  // Each edit, by where its text starts. A key or a body may serve several functions.
  const steps = new Map<number, () => void>();
  const slotAt = slotCounter();
  for (const inline of functions) {
    const { start, functionName: key, scope } = inline;
    const isPure = takePureComment(context, inline);
    const wrapping = preserve ? keeping(context, inline, slotAt, isPure) : bare(isPure);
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

/** Removes the user's promise that the decorators have no side effects. It belongs behind a key. */
function takePureComment(
  { edits }: FileRewrite,
  { node, start, suspends }: InlineFunction,
): boolean {
  const comments = [...edits.original.slice(node.pos, start).matchAll(COMMENT)];
  const found = comments.find(([, isPure]) => isPure);
  if (!found || suspends) return false;
  edits.remove(node.pos + found.index, node.pos + found.index + found[0].length);
  return true;
}

/** A pure call still evaluates its arguments, so the promise needs a function to cover them. */
function bare(isPure: boolean): Wrapping {
  return isPure ? { ...BY_HAND, whole: [`${PURE}(() => `, ")()"] } : BY_HAND;
}

function keeping(
  context: FileRewrite,
  inline: PlacedFunction,
  slotAt: SlotAt,
  isPure: boolean,
): Wrapping {
  const { edits, marker, isTyped } = context;
  const { start, functionName, length, suspends } = inline;
  const own = inline.isMoved && !suspends ? new Set<HelperKind>() : undefined;
  const helper = (kind: HelperKind): string => {
    own?.add(kind);
    return own ? helperName(marker, kind) : use(context, inline, kind);
  };
  const keep = helper("keep");
  const slot = (holder: string, offset: number): string =>
    `${isTyped ? `(${holder} as any)` : holder}[${slotAt(offset)}]`;
  // `keep` takes an empty name for none, so a name that may be empty starts out in the state.
  const isWritten = typeof functionName === "string" && functionName !== "";
  const name =
    typeof functionName === "string"
      ? JSON.stringify(functionName)
      : slot(use(context, inline, "key"), functionName.start);
  const fresh = isWritten ? "{}" : `{ name: ${name}, length: ${length} }`;

  const component = innerName("Component", marker);
  const [before, after]: Around = isInReactWrapper(inline, edits.original)
    ? [`${helper("apply")}(NaN, () => { const ${component} = `, `; return ${component}; })`]
    : ["", ""];
  const around = (whole: Around, state: string, first = state): Wrapping => ({
    whole,
    layer: [`${keep}(`, `, ${state})`],
    original: [`${keep}(${before}`, `${after}, ${first}${isWritten ? `, ${name}` : ""})`],
  });

  // An arrow function cannot hold the `await`. The helper is made for each run of the code around it.
  if (suspends) return around(["", ""], slot(keep, start), `${slot(keep, start)} = ${fresh}`);

  // Nor can Fast Refresh see into one.
  const mayBeBare = !isPure && !own && isRefreshed(inline, edits.original);
  const binding = mayBeBare ? bindingOf(inline, edits.original) : undefined;
  if (binding !== undefined) {
    const state = slot(keep, start);
    const callee: Around = [`${helper("last")}(`, `${binding}, ${state} = ${fresh}).call`];
    return { ...around(["", ""], state), callee };
  }

  const state = helperName(marker, "state");
  const head = `${isPure ? PURE : ""}((${state}${isTyped ? ": any" : ""}) => `;
  if (!own) return around([head, `)(${fresh})`], state);
  const helpers = helpersSource(own, marker, context).join(" ");
  return around([`${head}{ return `, `; ${helpers} })(${fresh})`], state);
}

function use({ homes }: FileRewrite, inline: InlineFunction, helper: HelperKind): string {
  const { kinds, marker } = homes.of(inline);
  kinds.add(helper);
  return helperName(marker, helper);
}
