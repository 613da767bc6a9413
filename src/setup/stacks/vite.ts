// Vite, and Vitest, which reads Vite's config unless it has its own.
import { localImportsOf, pluginNeed, swcDrops } from "../bundler.js";
import { dropsIf, metIf, type Need, type Stack } from "../need.js";
import { moduleNames } from "../project.js";

export const vite: Stack = (project) => {
  const needOf = (tool: string, file: string): Need => {
    const text = project.read(file);
    const risk = dropsIf(/unplugin-swc|plugin-typescript/.test(text) || swcDrops(project, text));
    return pluginNeed(project, file, { tool, module: "fndeco/vite", risk });
  };
  const configs = project.configsOf(["vite"], moduleNames("vite.config"));
  if (configs.length === 0 && project.runs("vite").length > 0) {
    configs.push(project.newModule("vite.config"));
  }
  const own = project.configsOf(["vitest"], moduleNames("vitest.config"));
  if (own.length === 0 && (project.dependsOn("vitest") || project.runs("vitest").length > 0)) {
    own.push(configs[0] ?? project.newModule("vitest.config"));
  }

  const forVitest = own.map((file) => {
    const imported = localImportsOf(project, file, project.read(file));
    const base = imported.find((each) => configs.includes(each));
    if (base) return needOf("Vitest", base);
    // Astro's helper brings the plugins of astro.config.
    const isAstro = /\bgetViteConfig\(/.test(project.read(file));
    return isAstro ? { ...needOf("Vitest", file), edit: metIf(true) } : needOf("Vitest", file);
  });
  return [...configs.map((file) => needOf("Vite", file)), ...forVitest];
};
