import { SOURCE_FILE } from "../../../transformer/text/file-kind.js";
import { argumentsTo, buildScriptsOf, pluginNeed } from "../bundler.js";
import { addToTomlList } from "../edit/toml.js";
import { importsOf } from "../follow.js";
import type { Need, Stack } from "../need.js";
import type { Project } from "../project.js";

const MODULE = "fndeco/bun";

export const bun: Stack = {
  programs: ["bun"],
  needsOf(project) {
    const commands = project.runs("bun");
    const isRun =
      project.has("bunfig.toml") ||
      commands.some(
        ({ args }) => /^(?:test|build)$/.test(args[0]) || args.some((arg) => SOURCE_FILE.test(arg)),
      );
    const isListed =
      project.first(["bun.lock", "bun.lockb"]) ?? project.dependsOn("@types/bun", "bun-types");
    if (!isRun && !isListed) return [];

    const buildNeed = (file: string): Need =>
      pluginNeed(project, file, {
        tool: "Bun.build",
        module: MODULE,
        risk: "fails",
        configsIn: argumentsTo(/^Bun\.build$/),
      });
    const needs = [
      { ...preloadNeed(project, "bun run", ""), isOptional: !isRun },
      { ...preloadNeed(project, "bun test", "test"), isOptional: !isRun },
      ...buildScriptsOf(project)
        .filter((file) => project.read(file).includes("Bun.build("))
        .map(buildNeed),
    ];
    if (!commands.some(({ args }) => args[0] === "build")) return needs;
    const need = buildNeed("package.json");
    const cure = `The command takes no plugins, so call Bun.build() from a script. ${need.cure}`;
    return [...needs, { ...need, tool: "bun build", cure, edit: undefined }];
  },
};

function preloadNeed(project: Project, tool: string, table: string): Need {
  // A file of the user's own can register the plugin with options, and then takes its place.
  const strings =
    project
      .read("bunfig.toml")
      .replace(/#.*/g, "")
      .match(/(?<=["'])\.[^"'\n]+(?=["'])/g) ?? [];
  const own = strings.find((file) => importsOf(project.read(file)).includes(MODULE));
  const place = table ? `under [${table}]` : "at the top of the file";
  return {
    tool,
    file: "bunfig.toml",
    risk: "fails",
    isForProduction: project.startCommands.some(({ program }) => program === "bun"),
    cure: `Add it ${place}, first in the list:\npreload = ["${MODULE}"]`,
    edit: (text) => addToTomlList(text, [table, "preload"], own ?? MODULE, "first"),
  };
}
