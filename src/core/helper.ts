/**
 * The source of `helper(layer, original, name?)`, which returns `layer`.
 *
 * - `name` is passed once, for the original, because bundlers and minifiers rename bindings.
 * - It is a declaration, so it is ready even for code that an import cycle calls early.
 * - It is ES5, because tsc prints it as it stands, and it names no global that could be shadowed.
 * - `defineProperty` throws on a non-configurable property, which is how a layer keeps its own.
 * - The layer comes first, because React Fast Refresh follows only a wrapper's first argument.
 */
export function helperSource(helper: string): string {
  return (
    `function ${helper}(layer, original, name) { ` +
    `if (typeof layer === "function") for (var i = 0; i < 2; i++) try { ` +
    `var key = i ? "length" : "name", value = !i && name || original[key]; ` +
    `if (layer[key] !== value) ({}).constructor.defineProperty(layer, key, { value: value, configurable: true }); ` +
    `} catch (_) {} return layer; }`
  );
}
