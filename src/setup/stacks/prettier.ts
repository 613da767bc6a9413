import { basename, dirname } from "node:path";
import type TS from "typescript";
import { SOURCE_FILE } from "../../../transformer/text/file-kind.js";
import type { Command } from "../commands.js";
import { bindingOf } from "../edit/imports.js";
import { placeIn } from "../edit/place.js";
import { editScripts, type Replacement } from "../edit/scripts.js";
import { nodesIn, Source, ts } from "../edit/source.js";
import { addToTomlList } from "../edit/toml.js";
import { asArray, asObject, findOrAdd, keyOf } from "../edit/values.js";
import { addToYamlLists, yamlValueOf } from "../edit/yaml.js";
import { homeOf, resolveImport, type Place } from "../follow.js";
import { LeftToUser, type Need, type Stack } from "../need.js";
import { moduleNames, type Project } from "../project.js";
import { isGivenBy, isGivenTo, isListedIn } from "../reach.js";
import { isManifest, manifestWith, settingsIn, valueUnder } from "../tool-settings.js";

const PLUGIN = "fndeco/prettier";

/** In the order in which Prettier looks for them, after package.json. */
const CONFIGS = [
  ...["", ".json", ".yaml", ".yml", ".json5"].map((end) => `.prettierrc${end}`),
  ...moduleNames(".prettierrc"),
  ...moduleNames("prettier.config"),
  ".prettierrc.toml",
];

export const prettier: Stack = {
  programs: ["prettier"],
  needsOf: (project) => [...configNeedsOf(project), ...commandNeedsOf(project)],
};

function configNeedsOf(project: Project): Need[] {
  const defaults = project.manifest.prettier ? ["package.json"] : CONFIGS;
  const files = project.configsOf(["prettier"], defaults, ["--config"]);
  const isRun = project.runs("prettier").some((command) => !hasOwnPlugins(command));
  const isOptional = files.length === 0 && !isRun;
  if (isOptional && !project.dependsOn("prettier")) return [];
  // A new file would hide the settings of one above.
  const created = project.name(project.workspace.current.path(".prettierrc.json"));
  if (files.length === 0) files.push(configAbove(project, project.folder) ?? created);
  files.push(...project.files.filter((file) => isNested(project, file)));
  return [...new Set(files)].map((file) => ({
    ...needOf(project, sharedConfigOf(project, file)),
    isOptional,
  }));
}

/** With `--no-config` Prettier 3 reads no config, and a `--plugin` takes the place of the config's list. */
function hasOwnPlugins({ args }: Command): boolean {
  return args.some((arg) => /^(?:--no-config$|--plugin(?:=|$))/.test(arg));
}

/** What puts our plugin last among those of a command that has its own, unless it is there. */
function pluginFlagFor(command: Command): Replacement | undefined {
  const last = command.words.findLast(
    ({ text }, index, words) =>
      text.startsWith("--plugin=") || words[index - 1]?.text === "--plugin",
  );
  if (!hasOwnPlugins(command) || last?.text.endsWith(PLUGIN)) return undefined;
  const { end } =
    last ?? command.words.find(({ text }) => text === "--no-config") ?? command.words.at(-1)!;
  return { start: end, end, text: ` --plugin=${PLUGIN}` };
}

function commandNeedsOf(project: Project): Need[] {
  const commands = project.runs("prettier").filter(hasOwnPlugins);
  if (commands.length === 0) return [];
  const unmet = commands.filter(pluginFlagFor);
  const isEditable =
    !isTooOld(project) &&
    unmet.every(
      ({ mustStayAsWritten, words }) => !mustStayAsWritten && !words[0].isFromCalledScript,
    );
  const edit = (text: string): string =>
    editScripts(project, text, (each) =>
      each.program === "prettier" ? pluginFlagFor(each) : undefined,
    );
  const reaches = (path: string): boolean =>
    unmet.some((each) => isGivenBy(project, each, path)) &&
    !isListedIn(project, ".prettierignore", path);
  return [
    {
      tool: "Prettier's flags",
      packageName: "prettier",
      file: "package.json",
      risk: "fails",
      cure: `With --no-config or --plugin it takes no plugin from a config, so give it this one last:\n--plugin=${PLUGIN}`,
      ...(isEditable ? { edit } : { reaches }),
    },
  ];
}

function isTooOld(project: Project): boolean {
  return parseInt(project.installedVersion("prettier") ?? "") < 3;
}

function needOf(project: Project, { file, name }: Place): Need {
  const reaches = (path: string): boolean =>
    isGivenTo(project, ["prettier"], path) && !isListedIn(project, ".prettierignore", path);
  const edit = (text: string): string => {
    const edited = withPlugin(file, name, text);
    if (edited === text || !project.owns(file) || project.mayShare(file)) return edited;
    throw new LeftToUser("it is published, and its users would then need fndeco");
  };
  return {
    tool: "Prettier",
    packageName: "prettier",
    file,
    risk: "fails",
    cure: `The plugin must be in the list, and the last one:\n"plugins": ["${PLUGIN}"]`,
    ...(isTooOld(project) ? { reaches } : { edit }),
  };
}

/** A config in a folder takes the place of the package's. A sample's or a package's own is not ours to edit. */
function isNested(project: Project, file: string): boolean {
  const isSample = /fixture|template|example|__|\btests?\//.test(file);
  return (
    CONFIGS.includes(basename(file)) && !isSample && !project.has(`${dirname(file)}/package.json`)
  );
}

function configAbove(project: Project, folder: string): string | undefined {
  const parent = dirname(folder);
  if (parent === folder) return undefined;
  const found =
    manifestWith(project, "prettier", project.name(parent)) ??
    project.first(CONFIGS.map((name) => `${parent}/${name}`));
  return found ? project.name(found) : configAbove(project, parent);
}

/** A config that is just a string names the module which has the settings. */
function sharedConfigOf(project: Project, file: string): Place {
  const value = isManifest(file)
    ? valueUnder(project, file, "prettier")
    : !SOURCE_FILE.test(file) && !file.endsWith(".toml") && yamlValueOf(project.read(file));
  const named = (typeof value === "string" && resolveImport(project, file, value)) || file;
  return SOURCE_FILE.test(named)
    ? homeOf(project, named, "plugins", PLUGIN)
    : { file: named, name: "default" };
}

function withPlugin(file: string, name: string, text: string): string {
  if (file.endsWith(".toml")) return addToTomlList(text, ["", "plugins"], PLUGIN, "last");
  const isJson = /\.json5?$/.test(file) || (/^\s*[{/]/.test(text) && !/\.ya?ml$/.test(file));
  if (!isJson && !SOURCE_FILE.test(file)) return addToYamlLists(text, "plugins", PLUGIN);

  const source = new Source(file, text);
  const item = source.quote(PLUGIN);
  const config = asObject(source, settingsIn(source, "prettier", name));
  const own = findOrAdd(source, config, ["plugins"], `[${item}]`);
  // The list of an override takes the place of the config's own.
  const inner = nodesIn(config, ts.isPropertyAssignment).filter(
    (each) => keyOf(each) === "plugins",
  );
  const lists = [...(own ? [own] : []), ...inner.map((each) => each.initializer)];
  for (const list of new Set(lists.map((each) => asArray(source, each)))) {
    if (!isOurs(source, list.elements.at(-1))) placeIn(source, source.listOf(list), item, "last");
  }
  return source.toString();
}

/** Also as `require.resolve(…)`, or as the imported module. */
function isOurs(source: Source, item: TS.Node | undefined): boolean {
  if (!item) return false;
  return (
    source.textOf(item).includes(PLUGIN) || (!source.isJson && bindingOf(item)?.module === PLUGIN)
  );
}
