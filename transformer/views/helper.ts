import { helperName } from "./names.js";

/**
 * The source of `helper(layer, original, name?)`, which returns `layer`.
 *
 * - `name` is passed once, for the original, because bundlers and minifiers rename bindings.
 * - It is a declaration, so it is ready even for code that an import cycle calls early.
 * - It names no global that could be shadowed.
 * - For tsc's emitter, which prints it as it stands, it is ES5. As source, which a host may go on to
 *   type-check, `name` needs a default value to be optional.
 * - `defineProperty` throws on a non-configurable property, which is how a layer keeps its own.
 * - The layer comes first, because React Fast Refresh follows only a wrapper's first argument.
 */
export function helperSource(helper: string, use: "source" | "emit"): string {
  return (
    `function ${helper}(layer, original, name${use === "source" ? ' = ""' : ""}) { ` +
    `if (typeof layer === "function") for (var i = 0; i < 2; i++) try { ` +
    `var key = i ? "length" : "name", value = !i && name || original[key]; ` +
    `if (layer[key] !== value) ({}).constructor.defineProperty(layer, key, { value: value, configurable: true }); ` +
    `} catch (_) {} return layer; }`
  );
}

/** The declaration form has no binding to read the original from, so it keeps a `state` object. */
export type HelperKind = "keep" | "layer" | "hold" | "unbox" | "apply" | "last";

/** The sources of the helpers that a file calls. */
export function helpersSource(
  kinds: ReadonlySet<HelperKind>,
  marker: string,
  isTyped: boolean,
): string[] {
  const [keep, layer] = [helperName(marker), helperName(marker, "layer")];
  const typed = (text: string): string => (isTyped ? text : "");
  const define = (kind: HelperKind, rest: string, types = "<T>"): string =>
    `function ${helperName(marker, kind)}${typed(types)}${rest}`;
  const passing = (kind: HelperKind, last: string, body: string): string =>
    define(
      kind,
      `(value${typed(": T")}, state, ${last})${typed(": T")} { ${body}; return value; }`,
    );
  const sources: Record<HelperKind, string> = {
    keep: helperSource(keep, "source"),
    // The first value that it sees is the original.
    layer: passing(
      "layer",
      'name = ""',
      `${keep}(value, state.original || (state.original = value), name)`,
    ),
    // Gives early references the original, and takes it back once the decorators have run.
    hold: passing("hold", "isEarly = false", "state.early = isEarly && value"),
    unbox: define(
      "unbox",
      `(_, box${typed(": { [key: string]: T }")})${typed(": T")} { for (var key in box) return box[key]; }`,
    ),
    apply: define(
      "apply",
      `(value${typed(": T")}, decorate${typed(": (value: T) => R")})${typed(": R")} { return decorate(value); }`,
      "<T, R>",
    ),
    // The last decorator, with `layer` and `hold` inside its call instead of around it.
    last: define(
      "last",
      `(decorator${typed(": T")}, state)${typed(": { call: T }")} { return { call: function (value) { ` +
        `value = decorator(value); state.early = false; ` +
        `return ${kinds.has("layer") ? `${layer}(value, state)` : "value"}; } }; }`,
    ),
  };
  return (Object.keys(sources) as HelperKind[])
    .filter((kind) => kinds.has(kind))
    .map((kind) => sources[kind]);
}
