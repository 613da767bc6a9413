// The Vite plugins of Vue and Svelte are found by name, to be adapted in vue.ts and svelte.ts.
// Without that the decorators still apply, so a plugin that we do not find draws only a warning.
import type { Plugin } from "vite";
import { warnOnce } from "../../../transformer/project/warn.js";

export function warnOfUnknownPlugin(path: string, plugins: readonly Plugin[]): void {
  if (path.endsWith(".astro")) return;
  const isVue = path.endsWith(".vue");
  // Before its version 6, Svelte's plugin was in one piece.
  const names = isVue ? ["vite:vue"] : ["vite-plugin-svelte:compile", "vite-plugin-svelte"];
  if (plugins.some(({ name, transform }) => transform && names.includes(name))) return;
  warnOnce(
    `no Vite plugin is named "${names[0]}", so components with decorated functions may get wrong ` +
      `source maps${isVue ? " and fail to reload" : ""}. Update fndeco.`,
  );
}
