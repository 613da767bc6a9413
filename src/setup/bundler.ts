// What the bundlers' stacks have in common.
import { join } from "node:path";
import type TS from "typescript";
import type { TestedPackage } from "../../transformer/project/tested-versions.js";
import { SOURCE_FILE } from "../../transformer/text/file-kind.js";
import type { Command } from "./commands.js";
import { shownImport, type Import } from "./edit/imports.js";
import { nodesIn, Source, ts } from "./edit/source.js";
import { exportOf } from "./edit/values.js";
import { homeOf } from "./follow.js";
import type { Need, Risk } from "./need.js";
import { addPlugin } from "./plugins.js";
import { moduleNames, type Project } from "./project.js";

export interface Bundler {
  tool: string;
  packageName?: TestedPackage;
  /** Ours, such as "fndeco/vite". */
  module: string;
  risk: Risk;
  /** The keys that lead to the list of plugins. */
  path?: string[];
  /** The configs in the file, where they are not just what it exports. */
  configsIn?(source: Source): TS.Node[];
}

/** The plugin in a config, or in the one that it is based on. A missing config is created. */
export function pluginNeed(project: Project, config: string, bundler: Bundler): Need {
  const { tool, packageName, module, risk, path = ["plugins"], configsIn } = bundler;
  const plugin: Import = { module, name: "fndeco" };
  const entry = path.reduceRight((inner, key) => `{ ${key}: ${inner} }`, "[fndeco()]");
  const { file, name } =
    configsIn || !SOURCE_FILE.test(config)
      ? { file: config, name: "default" }
      : homeOf(project, config, path[0], module);
  return {
    tool,
    packageName,
    file,
    risk,
    cure: `Add the plugin, first in the list:\n${shownImport(plugin)}\n${entry.slice(2, -2)}`,
    edit(text) {
      if (text === "" && !project.has(file)) {
        return `${shownImport(plugin)}\n\nexport default ${entry};\n`;
      }
      const source = new Source(file, text);
      addPlugin(project, source, plugin, path, configsIn?.(source) ?? [exportOf(source, name)]);
      return source.toString();
    },
  };
}

/** The files that the scripts run, and those with the usual names of a build script. */
export function buildScriptsOf(project: Project): string[] {
  const usual = ["build", "scripts/build", "esbuild", "esbuild.config"].flatMap(moduleNames);
  const given = project.commands.flatMap(({ args, folder }) =>
    args.map((arg) => join(folder, arg)),
  );
  const files = [...given, ...usual].filter((file) => SOURCE_FILE.test(file) && project.has(file));
  return [...new Set(files.map((file) => project.name(file)))];
}

/** Whether a config, or the .swcrc beside it, has SWC parse decorators, which it then drops. */
export function swcDrops(project: Project, config = ""): boolean {
  const settings = `${config}\n${project.read(".swcrc")}`;
  return /\b(?:decorators|tsDecorators)["']?\s*:\s*true/.test(settings);
}

/** For a build script: the configs that it gives to these functions. */
export function argumentsTo(callees: RegExp): (source: Source) => TS.Node[] {
  return (source) => {
    const calls = nodesIn(source.file, ts.isCallExpression).filter(
      (call) => callees.test(call.expression.getText()) && call.arguments.length > 0,
    );
    if (calls.length === 0) throw source.refusal(0, "it has no call that takes plugins");
    return calls.map((call) => call.arguments[0]);
  };
}

/** What shows that a folder is an app, and not the value of a flag. */
const APP_FILE = /^(?:(?:next|vite|nuxt)\.config\.\w+|index\.html|(?:src\/)?(?:app|pages)\/.*)$/;

/** The folders that commands give as their app: `next build web`, `cd web && vite`. */
export function appFoldersOf(project: Project, commands: Command[]): string[] {
  const folders = commands.map(({ args, folder }) => {
    const isApp = (arg: string, at: number): boolean => {
      const flag = /^-[^=]*$/.exec(args[at - 1] ?? "")?.[0];
      const isVerb = at === 0 && /^(?:dev|serve|build|generate|start|preview)$/.test(arg);
      const start = `${project.name(join(folder, arg))}/`;
      const inside = project.files.filter((file) => file.startsWith(start));
      if (isVerb || /dir$|base$/i.test(flag ?? "")) return false;
      return inside.some((file) => !flag || APP_FILE.test(file.slice(start.length)));
    };
    return project.name(join(folder, args.find(isApp) ?? "."));
  });
  return [...new Set(folders)];
}
