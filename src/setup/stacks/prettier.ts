import { SOURCE_FILE } from "../../../transformer/text/file-kind.js";
import { placeIn } from "../edit/place.js";
import { nodesIn, Source, ts } from "../edit/source.js";
import { addToTomlList } from "../edit/toml.js";
import { asArray, asObject, exportOf, findOrAdd, keyOf, propertyOf } from "../edit/values.js";
import { addToYamlList } from "../edit/yaml.js";
import { CannotEdit, type Stack } from "../need.js";
import { moduleNames } from "../project.js";

const PLUGIN = "fndeco/prettier";

/** In the order in which Prettier looks for them, after package.json. */
const CONFIGS = [
  ...["", ".json", ".yaml", ".yml", ".json5"].map((end) => `.prettierrc${end}`),
  ...moduleNames(".prettierrc"),
  ...moduleNames("prettier.config"),
  ".prettierrc.toml",
];

export const prettier: Stack = (project) => {
  const defaults = project.manifest.prettier ? ["package.json"] : CONFIGS;
  const files = project.configsOf(["prettier"], defaults, ["--config"]);
  if (
    files.length === 0 &&
    (project.dependsOn("prettier") || project.runs("prettier").length > 0)
  ) {
    // A new file would hide the settings of one above.
    const above = project.json<{ prettier: unknown }>(`../package.json`).prettier;
    files.push(project.nearest(CONFIGS) ?? (above ? "../package.json" : ".prettierrc.json"));
  }
  return files.map((file) => ({
    tool: "Prettier",
    file,
    risk: "fails",
    cure: `The plugin must be in the list, and the last one:\n"plugins": ["${PLUGIN}"]`,
    edit: (text) => withPlugin(file, text),
  }));
};

function withPlugin(file: string, text: string): string {
  if (file.endsWith(".toml")) return addToTomlList(text, ["", "plugins"], PLUGIN, "last");
  const isYaml = !/\.json5?$/.test(file) && !SOURCE_FILE.test(file) && !/^\s*[{/]/.test(text);
  if (isYaml) return addToYamlList(text, "plugins", PLUGIN);

  const source = new Source(file, text);
  const item = source.quote(PLUGIN);
  try {
    const root = asObject(source, exportOf(source));
    const node = file.endsWith("package.json") ? propertyOf(source, root, "prettier")! : root;
    const config = asObject(source, node);
    const own = findOrAdd(source, config, ["plugins"], `[${item}]`);
    // The list of an override takes the place of the config's own.
    const inner = nodesIn(config, ts.isPropertyAssignment).filter(
      (each) => keyOf(each) === "plugins",
    );
    const lists = [...(own ? [own] : []), ...inner.map((each) => each.initializer)];
    for (const list of new Set(lists.map((each) => asArray(source, each)))) {
      placeIn(source, source.listOf(list), item, "last");
    }
    return source.toString();
  } catch (error) {
    const isByHand = nodesIn(source.file, ts.isArrayLiteralExpression).some(({ elements }) =>
      elements.slice(-1).some((last) => source.textOf(last).includes(PLUGIN)),
    );
    if (error instanceof CannotEdit && isByHand) return text;
    throw error;
  }
}
