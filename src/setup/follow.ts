// Follows a config's imports to the file that decides a setting, without running anything.
import { dirname, join } from "node:path";
import type TS from "typescript";
import { findPackage } from "../../transformer/project/packages.js";
import { SOURCE_FILE } from "../../transformer/text/file-kind.js";
import { Source, ts } from "./edit/source.js";
import { bindingOf } from "./edit/imports.js";
import { exportOf, keyOf, mergedIn, outcomesOf } from "./edit/values.js";
import { ifFollowed } from "./need.js";
import { moduleNames, type Project } from "./project.js";
import { textIn } from "./strings.js";

/** One export of a file. */
export interface Place {
  file: string;
  name: string;
}

export function importsOf(text: string): string[] {
  return ts.preProcessFile(text, true, true).importedFiles.map(({ fileName }) => fileName);
}

/** The file that `from` means by a specifier. A package of the workspace need not be installed. */
export function resolveImport(
  project: Project,
  from: string,
  specifier: string,
): string | undefined {
  const base = specifier.startsWith(".")
    ? join(dirname(from), specifier)
    : inPackage(project, from, specifier);
  if (base === undefined) return undefined;
  const stems = [base.replace(SOURCE_FILE, ""), join(base, "index")];
  const found = project.first([
    base,
    ...stems.flatMap((stem) => [...moduleNames(stem), `${stem}.json`]),
  ]);
  return found && project.name(found);
}

function inPackage(project: Project, from: string, specifier: string): string | undefined {
  const [, name, subpath = ""] = /^((?:@[^/]+\/)?[^/]+)(\/.*)?$/.exec(specifier) ?? [];
  const folder =
    project.workspace.packages.find(({ manifest }) => manifest.name === name)?.folder ??
    (name && findPackage(name, dirname(project.path(from))));
  if (!folder) return undefined;
  const { exports, main } = project.json<{ exports: unknown; main: string }>(
    join(folder, "package.json"),
  );
  return join(folder, exportedAt(exports, `.${subpath}`) ?? (subpath || textIn(main)));
}

/** Reads the `exports` of a package.json. */
function exportedAt(exports: unknown, subpath: string): string | undefined {
  if (typeof exports === "string") return subpath === "." ? exports : undefined;
  for (const [key, target] of Object.entries(Object(exports) as object)) {
    const [head, tail] = key.split("*");
    const isPattern = tail !== undefined && subpath.startsWith(head) && subpath.endsWith(tail);
    const star = subpath.slice(head.length, subpath.length - (tail?.length ?? 0));
    const found = /^(?:import|require|node|default)$/.test(key)
      ? exportedAt(target, subpath)
      : (key === subpath || isPattern) && exportedAt(target, ".")?.replace("*", () => star);
    if (found) return found;
  }
  return undefined;
}

/** The export of one of the workspace's own files that a name, or a call of it, stands for. */
export function originOf(project: Project, from: string, node: TS.Node): Place | undefined {
  const binding = bindingOf(node) ?? (ts.isCallExpression(node) && bindingOf(node.expression));
  const file = binding && resolveImport(project, from, binding.module);
  return binding && file && project.mayShare(file) ? { file, name: binding.name } : undefined;
}

/** Throws `CannotEdit`. */
export function open(project: Project, { file, name }: Place): { source: Source; node: TS.Node } {
  const source = new Source(file, project.read(file));
  return { source, node: exportOf(source, name) };
}

/**
 * The config that decides `key`: this one, or the one that it exports again, spreads or merges.
 * The search ends at a file that names `module`, since it has been set up there.
 */
export function homeOf(project: Project, start: string, key: string, module: string): Place {
  const way = new Map<string, Place>();
  let place: Place | undefined = { file: start, name: "default" };
  while (place && !way.has(place.file)) {
    way.set(place.file, place);
    place = project.read(place.file).includes(module) ? undefined : baseOf(project, place, key);
  }
  return [...way.values()].at(-1)!;
}

function baseOf(project: Project, place: Place, key: string): Place | undefined {
  return ifFollowed(() => {
    const [config, other] = outcomesOf(open(project, place).node);
    if (!config || other) return undefined;
    const last = ts.isObjectLiteralExpression(config)
      ? config.properties.findLast((each) => (keyOf(each) ?? key) === key)
      : undefined;
    const bases = last && ts.isSpreadAssignment(last) ? [last.expression] : mergedIn(config);
    return bases.map((base) => originOf(project, place.file, base)).find(Boolean);
  });
}

/** The file, and the workspace's own files that it imports, directly or not. */
export function withImports(project: Project, file: string): string[] {
  const reached = new Set([file]);
  for (const each of reached) {
    for (const specifier of importsOf(project.read(each))) {
      const found = resolveImport(project, each, specifier);
      if (found && project.owns(found)) reached.add(found);
    }
  }
  return [...reached];
}
