import { settingsOfPlugins, type Settings } from "../../../transformer/project/plugin-entry.js";
import { parseConfig } from "../../../transformer/project/tsconfig.js";
import type { Checker, Node, Signature, TypedSymbol, Types } from "../shared/warnings/checker.js";
import type { Library, Project } from "./native-api.js";

interface Handle {
  resolve(project: Project): Promise<Node | undefined>;
}

interface NativeSignature extends Signature {
  hasRestParameter: boolean;
  getParameters(): Promise<TypedSymbol[]>;
}

interface NativeTypes extends Types {
  isOptionalParameter(node: Node): Promise<boolean>;
  getTypeOfSymbol(symbol: TypedSymbol): Promise<{
    isTupleType(): boolean;
    getTarget(): Promise<{ fixedLength: number; elementFlags: number[] }>;
  }>;
}

/** The checker of TypeScript 7. It answers from another process. */
export function nativeChecker(project: Project, library: Library): Checker {
  const { configFileName, parsedCommandLine } = project;
  const types = project.checker as NativeTypes;
  // The native compiler keeps only the name of a plugin entry.
  const plugins = (): unknown =>
    configFileName &&
    parsedCommandLine.options.plugins &&
    parseConfig(configFileName, false)?.options.plugins;
  let settings: Settings | undefined;
  const tupleOf = async (rest: TypedSymbol) => {
    const type = await types.getTypeOfSymbol(rest);
    return type.isTupleType() ? type.getTarget() : undefined;
  };
  return {
    types,
    syntax: library,
    settings: () => (settings ??= settingsOfPlugins(plugins())),
    nodeOf: (declaration: Handle) => declaration.resolve(project),

    async capacityOf(signature: NativeSignature) {
      const { length } = signature.parameters;
      if (!signature.hasRestParameter) return length;
      const tuple = await tupleOf((await signature.getParameters()).at(-1)!);
      if (!tuple) return Infinity;
      const { elementFlags, fixedLength } = tuple;
      const isOpen = elementFlags.some((flags) => flags & library.ElementFlags.Variable);
      return isOpen ? Infinity : length - 1 + fixedLength;
    },

    async demandOf(signature: NativeSignature) {
      const parameters = await signature.getParameters();
      for (const [index, each] of parameters.entries()) {
        if (signature.hasRestParameter && index === parameters.length - 1) {
          const flags = (await tupleOf(each))?.elementFlags ?? [];
          return index + flags.filter((flag) => flag & library.ElementFlags.Required).length;
        }
        const node = await (each.declarations?.[0] as Handle | undefined)?.resolve(project);
        if (!node || (await types.isOptionalParameter(node))) return index;
      }
      return parameters.length;
    },
  };
}
