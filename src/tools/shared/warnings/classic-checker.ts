import type ts from "typescript";
import { settingsOfPlugins } from "../../../../transformer/project/plugin-entry.js";
import type { TypeScript } from "../../../../transformer/syntax/parser.js";
import type { Checker } from "./checker.js";

/** The checker of TypeScript 5 or 6. It answers at once. */
export function classicChecker(ts: TypeScript, program: ts.Program): Checker {
  const types = program.getTypeChecker();
  const tupleOf = (rest: ts.Symbol): ts.TupleType | undefined => {
    const type = types.getTypeOfSymbol(rest);
    return types.isTupleType(type) ? (type as ts.TupleTypeReference).target : undefined;
  };
  return {
    types,
    syntax: ts,
    settings: () => settingsOfPlugins(program.getCompilerOptions().plugins),
    nodeOf: (declaration: ts.Declaration) => declaration,

    capacityOf({ parameters }: ts.Signature) {
      const last = parameters.at(-1);
      const declaration = last?.valueDeclaration;
      if (!last) return 0;
      if (!declaration || !ts.isParameter(declaration)) return Infinity;
      if (!declaration.dotDotDotToken) return parameters.length;
      const tuple = tupleOf(last);
      if (!tuple || tuple.combinedFlags & ts.ElementFlags.Variable) return Infinity;
      return parameters.length - 1 + tuple.fixedLength;
    },

    demandOf({ parameters }: ts.Signature) {
      for (const [index, each] of parameters.entries()) {
        const node = each.valueDeclaration;
        if (!node || !ts.isParameter(node) || types.isOptionalParameter(node)) return index;
        if (node.dotDotDotToken) return index + (tupleOf(each)?.minLength ?? 0);
      }
      return parameters.length;
    },
  };
}
