// The search of shared/stale-length.ts on TypeScript 7, whose checker answers from another process.
import type ts from "typescript";
import { nodeAt } from "../../../transformer/classic/view-nodes.js";
import { settingsOfPlugins } from "../../../transformer/project/plugin-entry.js";
import { parseConfig } from "../../../transformer/project/tsconfig.js";
import { loadTypeScript } from "../../../transformer/project/typescript.js";
import type { Range } from "../../../transformer/text/range.js";
import { isCompilable, type TypesView } from "../../../transformer/views/types-view.js";
import { lengthOf, staleLengthOf, type StaleLength } from "../shared/stale-length.js";
import type { Call, Library, Node, Project, Signature } from "./native-api.js";
import type { Programs } from "./programs.js";

export async function findStaleLengths(
  programs: Programs,
  uri: string,
  view: TypesView,
): Promise<StaleLength[]> {
  if (!isCompilable(view)) return [];
  return programs.inspect(async (snapshot, library) => {
    const project = await snapshot.getDefaultProjectForFile({ uri });
    const file = await project?.program.getSourceFile({ uri });
    // After an edit, the editor asks again.
    if (!project || file?.text !== view.mapped.text) return [];
    // The two compilers' trees are walked alike.
    const at = (place: Range) => nodeAt([file as unknown as ts.Node], place) as Node;
    const takes = (node: Node) => capacityOf(node, project, library);

    const searches = view.functions.map(async ({ source, decorators, implementation }) => {
      const length = lengthOf(loadTypeScript(), source);
      if (length === 0) return [];
      const calls = decorators.map((each) => at(each).parent);
      if (!calls.every(library.isCallExpression) || (await takes(calls[0])) >= length) return [];
      const layers = await Promise.all(calls.map(takes));
      const undecorated = await takes(at(implementation));
      const found = staleLengthOf(source, length, layers, undecorated);
      if (!found) return [];
      const cures = await Promise.all(calls.map((call) => setsLength(call, project, library)));
      return cures.includes(true) ? [] : [found];
    });
    const found = (await Promise.all(searches)).flat();
    return found.length > 0 && copiesLength(project) ? found : [];
  });
}

function copiesLength({ configFileName, parsedCommandLine: { options } }: Project): boolean {
  // The native compiler keeps only the name of a plugin entry.
  const plugins =
    configFileName && options.plugins && parseConfig(configFileName, false)?.options.plugins;
  return settingsOfPlugins(plugins).preserve === true;
}

/** The most arguments that a call may have. Infinite where the type sets no limit, or has no call. */
async function capacityOf(node: Node, { checker }: Project, library: Library): Promise<number> {
  const ofSignature = async (signature: Signature): Promise<number> => {
    const { length } = signature.parameters;
    if (!signature.hasRestParameter) return length;
    const rest = await checker.getTypeOfSymbol((await signature.getParameters()).at(-1)!);
    if (!rest.isTupleType()) return Infinity;
    const { elementFlags, fixedLength } = await rest.getTarget();
    const isOpen = elementFlags.some((flags) => flags & library.ElementFlags.Variable);
    return isOpen ? Infinity : length - 1 + fixedLength;
  };
  const signatures = await (await checker.getTypeAtLocation(node)).getCallSignatures();
  const capacities = await Promise.all(signatures.map(ofSignature));
  return capacities.length > 0 ? Math.max(...capacities) : Infinity;
}

/** Whether the decorator's source has a `wraps(fn, { length })`. No type shows that. */
async function setsLength(call: Call, project: Project, library: Library): Promise<boolean> {
  const { checker } = project;
  const resolve = async (node: Node) => {
    const symbol = await checker.getSymbolAtLocation(node);
    return symbol && symbol.flags & library.SymbolFlags.Alias
      ? checker.getAliasedSymbol(symbol)
      : symbol;
  };

  let callee: Node = call;
  while (library.isCallExpression(callee) || library.isParenthesizedExpression(callee)) {
    callee = callee.expression;
  }
  const declarations = [
    (await checker.getResolvedSignature(call)).declaration,
    ...((await resolve(callee))?.declarations ?? []),
  ];
  const candidates: Call[] = [];
  const collect = (node: Node): undefined => {
    if (library.isCallExpression(node) && node.arguments.length === 2) candidates.push(node);
    node.forEachChild(collect);
  };
  collect(call.expression);
  for (const each of declarations) {
    const node = await each?.resolve(project);
    if (node) collect(node);
  }
  for (const { expression, arguments: given } of candidates) {
    if ((await resolve(expression))?.name !== "wraps") continue;
    if (await (await checker.getTypeAtLocation(given[1])).getProperty("length")) return true;
  }
  return false;
}
