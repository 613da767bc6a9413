import { helperName } from "./names.js";
import type { Preserve } from "./options.js";

/** A layer lists here the `name` and `length` that it has chosen. `wraps` in the runtime writes it. */
const OWN = "fndeco:own";

/**
 * The source of `keep(layer, state, name?)`, which returns `layer`. One function's calls share `state`:
 * the `name` and `length` to give, the layer below, and at 0 and 1 what that layer had when we left it.
 *
 * - `name` is passed once, for the original, because bundlers and minifiers rename bindings.
 * - What a decorator has changed on the function that it was given goes to the layers above.
 * - It is a declaration, so it is ready even for code that an import cycle calls early.
 * - It names no global that could be shadowed.
 * - For tsc's emitter, which prints it as it stands, it is ES5. As source, which a host may go on to
 *   type-check, `name` needs a default value to be optional.
 * - `defineProperty` throws on a non-configurable property, which is how a layer keeps its own.
 * - The layer comes first, because React Fast Refresh follows only a wrapper's first argument.
 * - It may stand in a component. React Compiler 1.0 skips one that has a `var`, or `&&` or `?` in a `try`.
 */
export function keepSource(
  marker: string,
  preserve: Preserve,
  language: "typescript" | "javascript" | "es5",
): string {
  const head = {
    typescript: '<T>(layer: T, state, name = ""): T',
    javascript: '(layer, state, name = "")',
    es5: "(layer, state, name)",
  }[language];
  const declare = language === "es5" ? "var" : "let";
  return (
    `function ${helperName(marker)}${head} { ${declare} below = state.layer; ` +
    `state.layer = typeof layer === "function" && layer; ` +
    `for (${declare} i = 0; i < ${preserve === "name" ? 1 : 2}; i++) { ${declare} key = i ? "length" : "name"; try { ` +
    `if (name) { if (i) state[key] = layer[key]; else state[key] = name; } ` +
    `else if (below) if (below[key] !== state[i]) state[key] = below[key]; ` +
    `if (!state.layer) continue; ${declare} own = layer["${OWN}"]; state[i] = layer[key]; ` +
    `if (own) if (own[key] === state[i]) state[key] = state[i]; ` +
    `if (state[i] !== state[key]) state[i] = ({}).constructor.defineProperty(layer, key, { value: state[key], configurable: true })[key]; ` +
    `} catch (_) {} } return layer; }`
  );
}

/**
 * The source of `key(value, slot)`, which stands in a computed key. It returns the key, converted
 * once, and leaves on itself the name that a function would get from it. It is ES5, as `keep` is.
 */
export function keySource(marker: string, isTyped: boolean): string {
  const self = helperName(marker, "key");
  const head = isTyped ? "<const T>(key: T, slot): T" : "(key, slot)";
  return (
    `function ${self}${head} { if (typeof key !== "symbol") return ${self}[slot] = "".concat(key); ` +
    `${self}[slot] = ""; if (key.description !== void 0) ${self}[slot] = "[" + key.description + "]"; return key; }`
  );
}

export type HelperKind = "keep" | "hold" | "give" | "unbox" | "apply" | "last" | "key";

/** The sources of the helpers that a file calls. */
export function helpersSource(
  kinds: ReadonlySet<HelperKind>,
  marker: string,
  { isTyped, preserve }: { isTyped: boolean; preserve: Preserve },
): string[] {
  const typed = (text: string): string => (isTyped ? text : "");
  const define = (kind: HelperKind, rest: string, types = "<T>"): string =>
    `function ${helperName(marker, kind)}${typed(types)}${rest}`;
  const sources: Record<HelperKind, string> = {
    keep: keepSource(marker, preserve, isTyped ? "typescript" : "javascript"),
    // Gives early references the original, and takes it back once the decorators have run.
    hold: define(
      "hold",
      `(value${typed(": T")}, state, isEarly = false)${typed(": T")} { state.early = isEarly && value; return value; }`,
    ),
    // Its second argument sets a variable to the original: when it is called, or as it is evaluated.
    give: define(
      "give",
      `(value${typed(": T")}, take)${typed(": T")} { if (take) take(value); return value; }`,
    ),
    unbox: define(
      "unbox",
      `(_, box${typed(": { [key: string]: T }")})${typed(": T")} { for (const key in box) return box[key]; }`,
    ),
    apply: define(
      "apply",
      `(value${typed(": T")}, decorate${typed(": (value: T) => R")})${typed(": R")} { return decorate(value); }`,
      "<T, R>",
    ),
    key: keySource(marker, isTyped),
    // The last decorator, with `keep` and `hold` inside its call instead of around it.
    last: define(
      "last",
      `(decorator${typed(": T")}, state)${typed(": { call: T }")} { return { call: function (value) { ` +
        `value = decorator(value); state.early = false; ` +
        `return ${kinds.has("keep") ? `${helperName(marker)}(value, state)` : "value"}; } }; }`,
    ),
  };
  return (Object.keys(sources) as HelperKind[])
    .filter((kind) => kinds.has(kind))
    .map((kind) => sources[kind]);
}
