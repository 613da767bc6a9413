// The ways to compile Svelte's files that go past `fndeco/vite`, and through TypeScript's emitter.
import { join } from "node:path";
import { isWithin } from "../../../transformer/project/files.js";
import { SOURCE_FILE } from "../../../transformer/text/file-kind.js";
import { flagValue } from "../commands.js";
import type { Need, Stack } from "../need.js";
import { moduleNames, type Project } from "../project.js";

export const svelte: Stack = {
  programs: ["svelte-package"],
  needsOf: (project) => [...packagingNeeds(project), ...preprocessorNeeds(project)],
};

function textOf(project: Project, stems: string[]): string {
  return stems
    .flatMap(moduleNames)
    .map((file) => project.read(file))
    .join("\n");
}

function packagingNeeds(project: Project): Need[] {
  const commands = project.runs("svelte-package");
  if (commands.length === 0) return [];
  const settings = textOf(project, ["svelte.config", "vite.config"]);
  const library = /\blib["']?:\s*["']([^"']+)/.exec(settings)?.[1] ?? "src/lib";
  const inputs = commands.map((command) =>
    project.path(join(command.folder, flagValue(command, "--input", "-i") ?? library)),
  );
  return [
    {
      tool: "svelte-package",
      file: "package.json",
      risk: "drops",
      cure: "It takes no plugin. In the folder that it packages, wrap the functions by hand.",
      reaches: (path) => inputs.some((input) => isWithin(input, path)),
    },
  ];
}

function preprocessorNeeds(project: Project): Need[] {
  if (!project.dependsOn("svelte-preprocess")) return [];
  const isSourceOfScript = (): boolean =>
    project.files.some(
      (file) => file.endsWith(".svelte") && /<script\s[^>]*\bsrc=["']?\./.test(project.read(file)),
    );
  return ["rollup", "rolldown", "webpack", "rspack"]
    .flatMap((bundler) => project.first(moduleNames(`${bundler}.config`)) ?? [])
    .filter((file) => /rollup-plugin-svelte|svelte-loader/.test(project.read(file)))
    .map((file) => ({
      tool: "svelte-preprocess",
      file,
      risk: "drops",
      cure: "Only Vite's plugin compiles components. Keep decorated functions in modules, and import them.",
      reaches: (path) => !SOURCE_FILE.test(path) || isSourceOfScript(),
    }));
}
