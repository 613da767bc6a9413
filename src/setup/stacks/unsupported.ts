// Tools that parse the sources themselves and take no plugin of ours.
import { isWithin } from "../../../transformer/project/files.js";
import { swcDrops } from "../bundler.js";
import { importsOf } from "../follow.js";
import { dropsIf, metIf, type Stack } from "../need.js";
import { moduleNames, type Project } from "../project.js";
import { isGivenTo, isListedIn } from "../reach.js";
import { nameFrom } from "../tree.js";
import { BIOME_CONFIGS, isReadByBiome } from "./biome.js";

interface Tool {
  tool: string;
  cure: string;
  /** Any of these three shows that the project uses it. To be listed as a dependency does not. */
  vitePlugin?: RegExp;
  configs?: string[];
  /** The program, and the first of its arguments if that matters. */
  command?: [string, string?];
  drops?(project: Project): boolean;
  isCured?(project: Project): boolean;
  /** For a tool whose only cure is to keep decorated files from it. */
  reaches?(project: Project, path: string): boolean;
}

const OXFMT_CONFIGS = [".oxfmtrc.json", ".oxfmtrc.jsonc"];

const TOOLS: Tool[] = [
  {
    tool: "SWC",
    command: ["swc"],
    drops: (project) => swcDrops(project),
    cure: 'Compile with "fndeco tsc", or through a bundler that has the plugin.',
  },
  {
    tool: "TanStack Router's generator",
    vitePlugin: /^@tanstack\/(?:router-(?:vite-)?plugin|\w+-start)\b/,
    command: ["tsr"],
    reaches: isRouteFile,
    configs: ["tsr.config.json"],
    cure: "Keep decorated functions out of the route files, and import them from other files.",
  },
  {
    tool: "Biome",
    reaches: isReadByBiome,
    configs: BIOME_CONFIGS,
    command: ["biome"],
    cure: "Exclude the decorated files, which its unsafe fixes can damage. ESLint and Prettier take them.",
  },
  {
    tool: "oxfmt",
    configs: OXFMT_CONFIGS,
    reaches(project, path) {
      const { ignorePatterns } = project.json<{ ignorePatterns: unknown }>(
        project.first(OXFMT_CONFIGS) ?? "",
      );
      return (
        isGivenTo(project, ["oxfmt"], path) &&
        !isListedIn(project, ".prettierignore", path, ignorePatterns)
      );
    },
    command: ["oxfmt"],
    cure: "Exclude the decorated files. Prettier takes them.",
  },
  {
    tool: "astro check",
    command: ["astro", "check"],
    cure: 'Check the modules with "fndeco tsc --noEmit" in its place.',
  },
  {
    tool: "TypeDoc",
    command: ["typedoc"],
    isCured: (project) => project.patchesCompiler,
    cure: 'Install ts-patch, and add this to the scripts:\n"prepare": "ts-patch install"',
  },
];

function isRouteFile(project: Project, path: string): boolean {
  const settings = ["tsr.config.json", ...moduleNames("vite.config")]
    .map((file) => project.read(file))
    .join("\n");
  const given = /\broutesDirectory["']?:\s*["']([^"']+)/.exec(settings)?.[1] ?? "routes";
  // Start takes the folder from its `srcDirectory`, and the plain plugin from the package's.
  const folders = [given, `src/${given}`, `app/${given}`].map((folder) => project.path(folder));
  return folders.some(
    (folder) => isWithin(folder, path) && !/(?:^|\/)-/.test(nameFrom(folder, path)),
  );
}

function isUsed(project: Project, { command, vitePlugin }: Tool): boolean {
  const imports = importsOf(project.read(project.first(moduleNames("vite.config")) ?? ""));
  if (vitePlugin && imports.some((name) => vitePlugin.test(name))) return true;
  return Boolean(
    command && project.runs(command[0]).some(({ args }) => !command[1] || args[0] === command[1]),
  );
}

export const unsupported: Stack = {
  programs: TOOLS.flatMap(({ command }) => command?.[0] ?? []),
  needsOf: (project) =>
    TOOLS.flatMap((each) => {
      const { tool, cure, configs = [], drops, isCured, reaches } = each;
      const config = project.first(configs);
      if (!config && !isUsed(project, each)) return [];
      return {
        tool,
        file: config ?? "package.json",
        risk: dropsIf(drops?.(project)),
        cure,
        edit: metIf(isCured?.(project) ?? false),
        reaches: reaches && ((path: string) => reaches(project, path)),
      };
    }),
};
