// Svelte's plugin joins the maps of earlier steps to its own, and Vite then joins them once more,
// which moves each place twice. So for the files that we rewrite, the plugin is shown no earlier map.
// (@sveltejs/vite-plugin-svelte 6.2 and 7.4, src/plugins/compile.js)
import type { Plugin } from "vite";
import { chooseMarker } from "../../../transformer/syntax/marker.js";

type Transform = (this: object, code: string, ...rest: unknown[]) => unknown;

const adapted = new WeakSet<Plugin>();

export function adaptSveltePlugin(plugin: Plugin): void {
  if (typeof plugin.transform !== "object" || adapted.has(plugin)) return;
  adapted.add(plugin);
  const hook = plugin.transform as unknown as { handler: Transform };
  const { handler } = hook;
  // All generated names start with this, so it shows that we have rewritten the file.
  const marker = chooseMarker("");
  hook.handler = function (code, ...rest) {
    return handler.call(code.includes(marker) ? withoutEarlierMaps(this) : this, code, ...rest);
  };
}

function withoutEarlierMaps(context: object): object {
  return new Proxy(context, {
    get(_, key): unknown {
      if (key === "getCombinedSourcemap") return () => undefined;
      const value: unknown = Reflect.get(context, key);
      return typeof value === "function" ? value.bind(context) : value;
    },
  });
}
