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
