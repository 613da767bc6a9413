import { posix } from "node:path";
import { appFoldersOf, pluginNeed, swcDrops, type Bundler } from "../bundler.js";
import { flagValue } from "../commands.js";
import { dropsIf, type Stack } from "../need.js";
import { moduleNames, type Project } from "../project.js";

export const vite: Stack = {
  // The last three take their plugins from Vite's config.
  programs: ["vite", "react-router", "remix", "svelte-kit"],
  needsOf(project) {
    const configs = project.configsOf(["vite"], moduleNames("vite.config"));
    const plain = project.runs("vite").filter((command) => !flagValue(command, "--config", "-c"));
    for (const folder of appFoldersOf(project, plain)) {
      const stem = posix.join(folder, "vite.config");
      const config = project.first(moduleNames(stem));
      if (config || folder !== "" || configs.length === 0)
        configs.push(config ?? project.newModule(stem));
    }
    return [...new Set(configs)].map((file) =>
      pluginNeed(project, file, viteAs("Vite", project, file)),
    );
  },
};

export function viteAs(tool: string, project: Project, file: string): Bundler {
  const text = project.read(file);
  const risk = dropsIf(
    /unplugin-swc|plugin-typescript/.test(text) ||
      project.dependsOn("svelte-preprocess") ||
      swcDrops(project, text),
  );
  return { tool, packageName: "vite", module: "fndeco/vite", risk };
}
