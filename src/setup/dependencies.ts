// What to write for a dependency, so that the workspace keeps one copy of it.
import { isAbsolute } from "node:path";
import { yamlValueOf } from "./edit/yaml.js";
import { DEPENDENCY_KINDS, type Project } from "./project.js";
import { PNPM_WORKSPACE } from "./workspace.js";

/** A range, and where it is written. */
export interface Declared {
  file: string;
  path: string[];
  range: string;
}

/** What another package of the workspace, or its catalog, has for a dependency. */
export function workspaceSpecOf(project: Project, name: string): string | undefined {
  const declarers = project.workspace.packages.filter((each) => each.dependsOn(name));
  const declarer = declarers.find((each) => !isFromRegistry(each.rangeOf(name)!)) ?? declarers[0];
  if (!declarer) return catalogEntryOf(project, name, "") && "catalog:";
  const spec = declarer.rangeOf(name)!;
  const [, protocol = "file:", path] = /^(file:|link:|portal:)(.+)/.exec(spec) ?? [];
  const local = path ?? (spec.startsWith(".") ? spec : undefined);
  if (local === undefined || isAbsolute(local) || local.startsWith("~")) return spec;
  return protocol + project.name(declarer.path(local));
}

export function isFromRegistry(spec: string): boolean {
  return /^[\^~]?\d[\w.-]*$/.test(spec);
}

/** The range of one of the package's dependencies, which may stand in a catalog. */
export function declarationOf(project: Project, name: string): Declared | undefined {
  const range = project.rangeOf(name);
  if (range === undefined) return undefined;
  if (range.startsWith("catalog:")) return catalogEntryOf(project, name, range.slice(8));
  const kind = DEPENDENCY_KINDS.find((each) => project.manifest[each]?.[name] === range)!;
  return { file: "package.json", path: [kind, name], range };
}

/** pnpm, Yarn and Bun each keep catalogs in a place of their own. */
function catalogEntryOf(project: Project, name: string, catalog: string): Declared | undefined {
  const { root } = project.workspace;
  const lists = [
    ["catalogs", catalog || "default"],
    ...(/^(?:default)?$/.test(catalog) ? [["catalog"]] : []),
  ];
  const homes: [file: string, value: unknown, prefix: string[]][] = [
    [PNPM_WORKSPACE, yamlValueOf(root.read(PNPM_WORKSPACE)), []],
    [".yarnrc.yml", yamlValueOf(root.read(".yarnrc.yml")), []],
    ["package.json", root.manifest, []],
    ["package.json", root.manifest, ["workspaces"]],
  ];
  for (const [file, value, prefix] of homes) {
    for (const list of lists) {
      const path = [...prefix, ...list, name];
      const range = path.reduce(
        (inner, key) => (Object(inner) as Record<string, unknown>)[key],
        value,
      );
      if (typeof range === "string") return { file: project.name(root.path(file)), path, range };
    }
  }
  return undefined;
}
