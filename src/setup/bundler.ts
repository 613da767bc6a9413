// What the bundlers' stacks have in common.
import { dirname, join } from "node:path";
import { shownImport, type Import } from "./edit/imports.js";
import { addPlugin, editModule } from "./edit/modules.js";
import { nodesIn, ts, type Source } from "./edit/source.js";
import { SOURCE_FILE } from "../../transformer/text/file-kind.js";
import type { Need, Risk } from "./need.js";
import { moduleNames, type Project } from "./project.js";

export interface Bundler {
  tool: string;
  /** Ours, such as "fndeco/vite". */
  module: string;
  risk: Risk;
  /** The keys that lead to the list of plugins. */
  path?: string[];
  /** For a build script: the functions that it gives the config to. */
  callees?: RegExp;
}

/** The plugin in a config, which is created if it is missing. */
export function pluginNeed(project: Project, file: string, bundler: Bundler): Need {
  const { tool, module, risk, path = ["plugins"], callees } = bundler;
  const plugin: Import = { module, name: "fndeco" };
  const entry = path.reduceRight((inner, key) => `{ ${key}: ${inner} }`, "[fndeco()]");
  const created = `${shownImport(plugin)}\n\nexport default ${entry};\n`;
  const add = editModule(file, plugin, (source) =>
    addPlugin(source, plugin, path, callees && argumentsOf(source, callees)),
  );
  return {
    tool,
    file,
    risk,
    cure: `Add the plugin, first in the list:\n${shownImport(plugin)}\n${entry.slice(2, -2)}`,
    edit(text) {
      if (text === "" && !project.has(file)) return created;
      return inheritsFrom(project, file, text, module) ? text : add(text);
    },
  };
}

/** Whether a config takes its settings from a file of the project that has our module. */
export function inheritsFrom(
  project: Project,
  file: string,
  text: string,
  module: string,
): boolean {
  return localImportsOf(project, file, text).some((base) =>
    importsOf(project.read(base)).includes(module),
  );
}

export function localImportsOf(project: Project, file: string, text: string): string[] {
  return importsOf(text)
    .filter((specifier) => specifier.startsWith("."))
    .map((specifier) => project.name(join(dirname(file), specifier)))
    .flatMap((name) => project.first([name, ...moduleNames(name.replace(SOURCE_FILE, ""))]) ?? []);
}

export function importsOf(text: string): string[] {
  return ts.preProcessFile(text, true, true).importedFiles.map(({ fileName }) => fileName);
}

/** The files that the scripts run, and those with the usual names of a build script. */
export function buildScriptsOf(project: Project): string[] {
  const usual = ["build", "scripts/build", "esbuild", "esbuild.config"].flatMap(moduleNames);
  const given = project.commands.flatMap(({ args }) => args);
  const files = [...given, ...usual].filter((file) => SOURCE_FILE.test(file) && project.has(file));
  return [...new Set(files.map((file) => project.name(file)))];
}

/** Whether a config, or the .swcrc beside it, has SWC parse decorators, which it then drops. */
export function swcDrops(project: Project, config = ""): boolean {
  const settings = `${config}\n${project.read(".swcrc")}`;
  return /\b(?:decorators|tsDecorators)["']?\s*:\s*true/.test(settings);
}

function argumentsOf(source: Source, callees: RegExp) {
  const calls = nodesIn(source.file, ts.isCallExpression).filter(
    (call) => callees.test(call.expression.getText()) && call.arguments.length > 0,
  );
  if (calls.length === 0) throw source.refusal(0, "it has no call that takes plugins");
  return calls.map((call) => call.arguments[0]);
}
