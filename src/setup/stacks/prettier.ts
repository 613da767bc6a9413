import { basename, dirname } from "node:path";
import type TS from "typescript";
import { SOURCE_FILE } from "../../../transformer/text/file-kind.js";
import { bindingOf } from "../edit/imports.js";
import { placeIn } from "../edit/place.js";
import { nodesIn, Source, ts } from "../edit/source.js";
import { addToTomlList } from "../edit/toml.js";
import { asArray, asObject, exportOf, findOrAdd, keyOf, propertyOf } from "../edit/values.js";
import { addToYamlLists, yamlValueOf } from "../edit/yaml.js";
import { homeOf, resolveImport, type Place } from "../follow.js";
import { LeftToUser, type Need, type Stack } from "../need.js";
import { moduleNames, type Project } from "../project.js";
import { isGivenTo, isListedIn } from "../reach.js";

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
  needsOf(project) {
    const defaults = project.manifest.prettier ? ["package.json"] : CONFIGS;
    const files = project.configsOf(["prettier"], defaults, ["--config"]);
    const isRun = project.runs("prettier").length > 0;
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
  },
};

function needOf(project: Project, { file, name }: Place): Need {
  const isTooOld = parseInt(project.installedVersion("prettier") ?? "") < 3;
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
    ...(isTooOld ? { reaches } : { edit }),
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
  const manifest = `${parent}/package.json`;
  const hasOwn = project.json<{ prettier: unknown }>(manifest).prettier;
  const found = hasOwn ? manifest : project.first(CONFIGS.map((name) => `${parent}/${name}`));
  return found ? project.name(found) : configAbove(project, parent);
}

/** A config that is just a string names the module which has the settings. */
function sharedConfigOf(project: Project, file: string): Place {
  const value = file.endsWith("package.json")
    ? project.json<{ prettier: unknown }>(file).prettier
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
  const root = asObject(source, exportOf(source, name));
  const node = file.endsWith("package.json") ? propertyOf(source, root, "prettier")! : root;
  const config = asObject(source, node);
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
