import { pluginNeed } from "../bundler.js";
import type { Stack } from "../need.js";
import { moduleNames } from "../project.js";

export const astro: Stack = {
  programs: ["astro"],
  needsOf(project) {
    const configs = project.configsOf(["astro"], moduleNames("astro.config"));
    if (configs.length === 0 && project.runs("astro").length > 0) configs.push("astro.config.mjs");
    const path = ["vite", "plugins"];
    return configs.map((file) =>
      pluginNeed(project, file, { tool: "Astro", module: "fndeco/vite", risk: "fails", path }),
    );
  },
};
