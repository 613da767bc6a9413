// unbuild and obuild. Both read build.config, and show their bundler's options only to a hook.
import { isWithin } from "../../../transformer/project/files.js";
import { ensureImport, shownImport, uses, type Import } from "../edit/imports.js";
import { Source, ts } from "../edit/source.js";
import {
  asArray,
  exportOf,
  findOrAdd,
  objectsOf,
  propertyOf,
  stringOf,
  valueOf,
  type ObjectNode,
} from "../edit/values.js";
import { ifFollowed, LeftToUser, type Need, type Stack } from "../need.js";
import { moduleNames, type Project } from "../project.js";

const BUILDERS = [
  {
    tool: "unbuild",
    module: "fndeco/rollup",
    hook: "rollup:options",
    code: (plugin: string) =>
      `(_context, options) => {\n\toptions.plugins.unshift(${plugin}());\n}`,
  },
  {
    tool: "obuild",
    module: "fndeco/rolldown",
    hook: "rolldownConfig",
    code: (plugin: string) =>
      `(options) => {\n\toptions.plugins = [${plugin}(), options.plugins];\n}`,
  },
];
type Builder = (typeof BUILDERS)[number];

/** A stub loads the sources through jiti, which runs Babel. */
const STUB_PLUGINS = ["stubOptions", "jiti", "transformOptions", "babel", "plugins"];

export const unjs: Stack = {
  programs: BUILDERS.map(({ tool }) => tool),
  needsOf(project) {
    const run = BUILDERS.filter(({ tool }) => project.runs(tool).length > 0);
    const defaults = [...moduleNames("build.config"), "build.config.json"];
    const isListed = ({ tool }: Builder) => project.dependsOn(tool) && project.first(defaults);
    return (run.length > 0 ? run : BUILDERS.filter(isListed)).flatMap((builder) => {
      const configs = project.configsOf([builder.tool], defaults, ["--config"]);
      if (configs.length === 0) configs.push(project.newModule("build.config"));
      return configs.flatMap((file) => [
        hookNeed(project, file, builder),
        ...unbundledNeeds(project, file, builder.tool),
      ]);
    });
  },
};

function hookNeed(project: Project, file: string, { tool, module, hook, code }: Builder): Need {
  const plugin: Import = { module, name: "fndeco" };
  const stubs =
    tool === "unbuild" && project.runs(tool).some(({ args }) => args.includes("--stub"));
  const shown = `hooks: { "${hook}": ${code("fndeco").replace(/\s+/g, " ")} }`;
  return {
    tool,
    file,
    risk: "fails",
    cure: `Add the plugin in a hook:\n${shownImport(plugin)}\n${shown}`,
    edit(text) {
      const isNew = text === "" && !project.has(file);
      const source = new Source(file, isNew ? "export default {};\n" : text);
      if (source.isJson) throw new LeftToUser("JSON cannot hold a hook");
      const name = ensureImport(source, plugin);
      // Such projects often have a linter for their style, and no formatter that would mend ours.
      const styled = isNew || /;\s*$/m.test(text) ? code(name) : code(name).replace(";", "");
      for (const config of configsIn(source)) {
        const present = findOrAdd(source, config, ["hooks", hook], styled);
        if (present && !uses(source, present, plugin)) {
          throw LeftToUser.at(text, present.getStart(), "this hook is the project's own");
        }
      }
      return stubs ? withStubPlugin(file, source.toString()) : source.toString();
    },
  };
}

function withStubPlugin(file: string, text: string): string {
  const source = new Source(file, text);
  const item = source.quote("fndeco/babel");
  // unbuild 3.5's types make an object of this list.
  const cast = file.endsWith("ts") ? " as never" : "";
  for (const config of configsIn(source)) {
    const present = findOrAdd(source, config, STUB_PLUGINS, `[${item}]${cast}`);
    const list = present && asArray(source, present);
    if (list && !list.getText().includes("fndeco/babel")) source.prepend(source.listOf(list), item);
  }
  return source.toString();
}

function configsIn(source: Source): Set<ObjectNode> {
  return new Set(objectsOf(source, exportOf(source)));
}

/** An entry that is a folder is compiled file by file, with no plugins. */
function unbundledNeeds(project: Project, file: string, tool: string): Need[] {
  const given = project.runs(tool).flatMap(({ args }) => (tool === "obuild" ? args : []));
  // obuild writes an entry as `input:output`.
  const folders = [...given, ...(ifFollowed(() => inputsIn(project, file)) ?? [])]
    .map((entry) => entry.split(":")[0])
    .filter((input) => input.endsWith("/"));
  if (folders.length === 0) return [];
  const cure = "Keep decorated functions out of those folders, or make the entries bundles.";
  const reaches = (path: string) => folders.some((each) => isWithin(project.path(each), path));
  return [{ tool: `${tool}'s entries that are folders`, file, risk: "fails", cure, reaches }];
}

/** The entries' inputs. That of an entry which names a builder for folders ends in a slash. */
function inputsIn(project: Project, file: string): string[] {
  const source = new Source(file, project.read(file));
  const lists = [...configsIn(source)].flatMap((each) => propertyOf(source, each, "entries") ?? []);
  return lists
    .flatMap((list) => [...asArray(source, list).elements])
    .map((entry) => {
      const object = valueOf(entry);
      if (!ts.isObjectLiteralExpression(object)) return stringOf(entry) ?? "";
      const read = (key: string) => stringOf(propertyOf(source, object, key)) ?? "";
      const isFolder = read("builder") === "mkdist" || read("type") === "transform";
      return read("builder") === "copy" ? "" : read("input") + (isFolder ? "/" : "");
    });
}
