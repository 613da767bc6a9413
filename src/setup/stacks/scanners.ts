// Vite plugins that read the sources from disk, where ours cannot compile them first.
import { isWithin } from "../../../transformer/project/files.js";
import { importsOf } from "../follow.js";
import type { Need, Stack } from "../need.js";
import { moduleNames, type Project } from "../project.js";

interface Scanner extends Pick<Need, "tool" | "cure"> {
  /** Matches the module that Vite's config imports. */
  plugin: RegExp;
  reaches(project: Project, config: string, path: string): boolean;
}

const SCANNERS: Scanner[] = [
  {
    tool: "SolidStart's routes",
    plugin: /^@solidjs\/start\/config$/,
    cure: "Keep decorated functions out of the route files, and import them from other files.",
    reaches(project, config, path) {
      const option = (key: string) => new RegExp(`\\b${key}:\\s*["']([^"']+)`).exec(config)?.[1];
      const folder = `${option("appRoot") ?? "src"}/${option("routeDir") ?? "routes"}`;
      return isWithin(project.path(folder), path);
    },
  },
  {
    tool: "unplugin-auto-import",
    plugin: /^unplugin-auto-import\b/,
    cure: 'It does not find a function with a decorator after "export". Write the decorator first.',
    reaches: (project, config, path) =>
      /\bdirs\b/.test(config) && /^[ \t]*export\s*@/m.test(project.read(path)),
  },
];

export const scanners: Stack = {
  programs: [],
  needsOf: (project) =>
    project.configsOf(["vite"], moduleNames("vite.config")).flatMap((file) => {
      const config = project.read(file);
      const used = SCANNERS.filter(({ plugin }) =>
        importsOf(config).some((each) => plugin.test(each)),
      );
      return used.map(({ tool, cure, reaches }): Need => {
        return {
          tool,
          file,
          risk: "fails",
          cure,
          reaches: (path) => reaches(project, config, path),
        };
      });
    }),
};
