// Tools that parse the sources themselves and take no plugin of ours.
import { buildScriptsOf, importsOf, swcDrops } from "../bundler.js";
import { dropsIf, metIf, type Stack } from "../need.js";
import { moduleNames, type Project } from "../project.js";

interface Tool {
  tool: string;
  cure: string;
  /** Any of these three shows that the project uses it. */
  packages?: string[];
  configs?: string[];
  /** The program, and the first of its arguments if that matters. */
  command?: [string, string?];
  drops?(project: Project): boolean;
  isCured?(project: Project): boolean;
}

const BUILD_OTHERWISE = 'Compile with "fndeco tsc", or through a bundler that has the plugin.';

const TOOLS: Tool[] = [
  {
    tool: "SWC",
    command: ["swc"],
    drops: (project) => swcDrops(project),
    cure: BUILD_OTHERWISE,
  },
  { tool: "Babel", command: ["babel"], cure: BUILD_OTHERWISE },
  { tool: "tsgo", command: ["tsgo"], cure: 'Install TypeScript 7.1, and run "fndeco tsc".' },
  {
    tool: "Playwright Test",
    packages: ["@playwright/test"],
    configs: moduleNames("playwright.config"),
    cure: "Keep decorated functions out of the tests, and of the files that they import.",
  },
  {
    tool: "TanStack Router's generator",
    packages: [
      "router-plugin",
      "router-vite-plugin",
      "router-cli",
      "router-generator",
      "react-start",
    ].map((name) => `@tanstack/${name}`),
    configs: ["tsr.config.json"],
    cure: "Keep decorated functions out of the route files, and import them from other files.",
  },
  {
    tool: "Biome",
    packages: ["@biomejs/biome"],
    configs: ["biome.json", "biome.jsonc"],
    command: ["biome"],
    cure: "Exclude the decorated files, which its unsafe fixes can damage. ESLint and Prettier take them.",
  },
  {
    tool: "oxfmt",
    packages: ["oxfmt"],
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
    packages: ["typedoc"],
    isCured: (project) => project.patchesCompiler,
    cure: 'Install ts-patch, and add this to the scripts:\n"prepare": "ts-patch install"',
  },
  {
    tool: "Wrangler",
    packages: ["wrangler"],
    isCured: (project) => project.dependsOn("@cloudflare/vite-plugin") || hasCustomBuild(project),
    cure: "Give it a custom build that runs esbuild with fndeco/esbuild.",
  },
];

function hasCustomBuild(project: Project): boolean {
  const config = project.first(["wrangler.json", "wrangler.jsonc", "wrangler.toml"]);
  return (
    /^\[build\]|"build"\s*:/m.test(config ? project.read(config) : "") &&
    buildScriptsOf(project).some((file) => importsOf(project.read(file)).includes("fndeco/esbuild"))
  );
}

export const unsupported: Stack = (project) =>
  TOOLS.flatMap(({ tool, cure, packages = [], configs = [], command, drops, isCured }) => {
    const config = project.first(configs);
    const isRun =
      command && project.runs(command[0]).some(({ args }) => !command[1] || args[0] === command[1]);
    if (!config && !isRun && !project.dependsOn(...packages)) return [];
    const [risk, edit] = [dropsIf(drops?.(project)), metIf(isCured?.(project) ?? false)];
    return [{ tool, file: config ?? "package.json", risk, cure, edit }];
  });
