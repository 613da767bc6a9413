// The plugin entry, which the editor and ts-patch read.
import { dirname, join } from "node:path";
import { PLUGIN_ENTRY as ENTRY } from "../../../transformer/project/plugin-entry.js";
import { Source, ts } from "../edit/source.js";
import { asArray, asObject, exportOf, findOrAdd, propertyOf, stringOf } from "../edit/values.js";
import { resolveImport } from "../follow.js";
import { LeftToUser, type Stack } from "../need.js";
import type { Project } from "../project.js";
import { textIn } from "../strings.js";

interface Config {
  extends: unknown;
  files: unknown[];
  include: unknown;
  references: ({ path?: unknown } | null)[];
  compilerOptions: { plugins?: unknown } | null;
}

export const tsconfig: Stack = {
  programs: [],
  needsOf(project) {
    const files = configsWithSources(project);
    return files
      .filter((file) => !inheritsPlugins(project, file, files))
      .map((file) => sharedBaseOf(project, file) ?? file)
      .map((file) => ({
        tool: "TypeScript plugin",
        file,
        risk: "fails",
        cure: `Add to "plugins" in "compilerOptions":\n${JSON.stringify(ENTRY)}`,
        edit: (text) => withEntry(project, file, text),
      }));
  },
};

/** The project's own, those that ts-patch is run on, and all that they reference. */
function configsWithSources(project: Project): string[] {
  const compilers = project.patchesCompiler ? ["tspc", "tsc"] : ["tspc"];
  const defaults = ["tsconfig.json", "jsconfig.json"];
  const files = new Set(
    project.configsOf(compilers, defaults, ["-p", "--project", "-b", "--build"]),
  );
  for (const file of files) {
    for (const reference of [project.json<Config>(file).references ?? []].flat()) {
      const path = join(dirname(file), textIn(reference?.path));
      const found = project.first([path, join(path, "tsconfig.json")]);
      // A framework writes its own configs anew at each start, and has a stack of its own.
      if (found && project.owns(found)) files.add(project.name(found));
    }
  }
  return [...files].filter((file) => {
    const config = project.json<Config>(file);
    return config.files?.length !== 0 || config.include;
  });
}

/** Whether the file gets its `plugins` from another of `files`. */
function inheritsPlugins(project: Project, file: string, files: string[]): boolean {
  const config = project.json<Config>(file);
  if (config.compilerOptions?.plugins || typeof config.extends !== "string") return false;
  const base = project.name(join(dirname(file), config.extends));
  return files.some((other) => other !== file && (other === base || other === `${base}.json`));
}

/** The config of another package that decides the file's `plugins`, if init may edit that. */
function sharedBaseOf(project: Project, start: string): string | undefined {
  const chain = new Set([start]);
  for (const file of chain) {
    const { extends: base, compilerOptions } = project.json<Config>(file);
    if (compilerOptions?.plugins || typeof base !== "string") break;
    const found = [base, `${base}/tsconfig.json`]
      .map((specifier) => resolveImport(project, file, specifier))
      .find((each) => each?.endsWith(".json"));
    if (found && project.mayShare(found)) chain.add(found);
  }
  const last = [...chain].at(-1)!;
  const { workspace } = project;
  const isShared = workspace.packageOf(project.path(last)) !== project;
  const isInReach = workspace.current.isRoot || project.read(last).includes(ENTRY.name);
  return isShared && isInReach ? last : undefined;
}

function withEntry(project: Project, file: string, text: string): string {
  const source = new Source(file, text);
  const root = asObject(source, exportOf(source));
  const options = propertyOf(source, root, "compilerOptions");
  const own = options && propertyOf(source, asObject(source, options), "plugins");
  if (!own) {
    // A list of its own hides the one that the file inherits.
    const inherited = [project.compilerOptions(file).plugins ?? []].flat() as (typeof ENTRY)[];
    if (inherited.some((entry) => entry?.name === ENTRY.name)) return text;
    if (inherited.some((entry) => entry?.transform)) {
      throw new LeftToUser("it inherits transformers, so the entry belongs beside them");
    }
    const list = JSON.stringify([...inherited, ENTRY], null, "\t");
    findOrAdd(source, root, ["compilerOptions", "plugins"], list);
    return source.toString();
  }

  const list = asArray(source, own);
  const ours = list.elements
    .filter(ts.isObjectLiteralExpression)
    .find((entry) =>
      (["name", "transform"] as const).some(
        (key) => stringOf(propertyOf(source, entry, key)) === ENTRY[key],
      ),
    );
  const lines = Object.entries(ENTRY)
    .filter(([key]) => !ours || !propertyOf(source, ours, key))
    .filter(([key]) => !ours || key === "name" || project.dependsOn("ts-patch"))
    .map(([key, value]) => source.entry(key, JSON.stringify(value)));
  if (ours) source.append(source.listOf(ours), ...lines);
  else source.prepend(source.listOf(list), source.block(...lines));
  return source.toString();
}
