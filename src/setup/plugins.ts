// Our plugin in a bundler's list of plugins.
import type TS from "typescript";
import { bindingOf, ensureImport, uses, type Import } from "./edit/imports.js";
import { nodesIn, ts, type Source } from "./edit/source.js";
import { asArray, findOrAdd, objectsOf, outcomesOf, valueAt, valueOf } from "./edit/values.js";
import { importsOf, open, originOf, withImports } from "./follow.js";
import { ifFollowed, LeftToUser } from "./need.js";
import type { Project } from "./project.js";

/** These tools flatten nested lists, so a list that is not written out can be wrapped in another. */
const TAKES_NESTED_LISTS = /^fndeco\/(?:vite|rollup|rolldown)$/;

/** Puts the plugin first in the list at `path` of each config that lacks it. */
export function addPlugin(
  project: Project,
  source: Source,
  wanted: Import,
  path: string[],
  configs: TS.Node[],
): void {
  const objects = new Set(configs.flatMap((config) => objectsOf(source, config)));
  const lacking = [...objects].filter((object) => {
    const list = valueAt(source, object, path);
    if (list && holds(project, source, list, wanted.module)) return false;
    if (list && mayHold(project, source, list, wanted)) {
      throw source.refusal(list, "the plugin may or may not end up in this list");
    }
    return true;
  });
  if (lacking.length === 0) return;
  if (source.isJson)
    throw LeftToUser.at(source.text, lacking[0].getStart(), "JSON takes no plugin");
  const call = `${ensureImport(source, wanted)}()`;
  const found = lacking.flatMap((object) => findOrAdd(source, object, path, `[${call}]`) ?? []);
  const lists = new Set<TS.ArrayLiteralExpression>();
  for (const node of found) {
    try {
      lists.add(asArray(source, node));
    } catch (error) {
      if (!TAKES_NESTED_LISTS.test(wanted.module) || !ts.isPropertyAssignment(node.parent))
        throw error;
      source.wrap(node, `[${call}, `, "]");
    }
  }
  for (const list of lists) source.prepend(source.listOf(list), call);
}

/** Whether the value is certainly the plugin, or a list that has it. */
function holds(
  project: Project,
  source: Source,
  node: TS.Node,
  module: string,
  depth = 0,
): boolean {
  const inner = (each: TS.Node, within = source): boolean =>
    depth < 20 && holds(project, within, each, module, depth + 1);
  const outcomes = outcomesOf(node);
  return (
    outcomes.length > 0 &&
    outcomes.every((value) => {
      if (ts.isArrayLiteralExpression(value)) return value.elements.some((each) => inner(each));
      if (ts.isSpreadElement(value) || ts.isAwaitExpression(value)) return inner(value.expression);
      if (ts.isCallExpression(value) && bindingOf(value.expression)?.module === module) return true;
      if (ts.isCallExpression(value) && /\.filter\(Boolean\)$/.test(value.getText())) {
        return inner((value.expression as TS.PropertyAccessExpression).expression);
      }
      const origin = originOf(project, source.file.fileName, value);
      const imported = origin && ifFollowed(() => open(project, origin));
      return imported !== undefined && inner(imported.node, imported.source);
    })
  );
}

function mayHold(project: Project, source: Source, list: TS.Node, wanted: Import): boolean {
  const files = nodesIn(valueOf(list), ts.isIdentifier)
    .flatMap((name) => originOf(project, source.file.fileName, name)?.file ?? [])
    .flatMap((file) => withImports(project, file));
  return (
    uses(source, list, wanted) ||
    files.some((file) => importsOf(project.read(file)).includes(wanted.module))
  );
}
