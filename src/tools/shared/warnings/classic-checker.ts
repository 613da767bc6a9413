import type ts from "typescript";
import { settingsOfPlugins } from "../../../../transformer/project/plugin-entry.js";
import type { TypeScript } from "../../../../transformer/syntax/parser.js";
import type { Checker } from "./checker.js";

/** The checker of TypeScript 5 or 6. It answers at once. */
export function classicChecker(ts: TypeScript, program: ts.Program): Checker {
  const types = program.getTypeChecker();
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
      const rest = types.getTypeOfSymbol(last);
      const tuple = types.isTupleType(rest) ? (rest as ts.TupleTypeReference).target : undefined;
      if (!tuple || tuple.combinedFlags & ts.ElementFlags.Variable) return Infinity;
      return parameters.length - 1 + tuple.fixedLength;
    },
  };
}
