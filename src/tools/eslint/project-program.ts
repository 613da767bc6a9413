// Asks typescript-eslint for the program that holds a file as the user wrote it.
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type TS from "typescript";
import type { Scan } from "../../../transformer/syntax/model.js";
import { providerPath, stockParser, ts, type ParserOptions, type Services } from "./host.js";

export interface ProjectProgram {
  services: Services;
  /** The file's name in that program. */
  fileName: string;
}

interface Converter {
  astConverter: (file: TS.SourceFile, ...rest: unknown[]) => unknown;
}

export function projectProgramOf(
  { sourceFile, inline }: Scan,
  options: ParserOptions,
): ProjectProgram {
  const parse = (): ProjectProgram => {
    const lenient = { ...options, allowInvalidAST: true };
    const { ast, services } = stockParser.parseForESLint(sourceFile.text, lenient);
    return {
      services,
      fileName: services.esTreeNodeToTSNodeMap.get(ast)!.getSourceFile().fileName,
    };
  };
  return inline.length === 0 ? parse() : withoutTree(parse);
}

/**
 * TypeScript's parser reports an inline decorator, and typescript-eslint then throws in place of giving
 * the program (typescript-estree 8.0 to 8.77, dist/ast-converter.js). So it converts an empty file.
 */
function withoutTree(parse: () => ProjectProgram): ProjectProgram {
  const converter = loadConverter();
  const stock = converter.astConverter;
  let isUsed = false;
  converter.astConverter = ({ fileName }, ...rest) => {
    isUsed = true;
    return stock(ts.createSourceFile(fileName, "", ts.ScriptTarget.Latest, true), ...rest);
  };
  try {
    return parse();
  } catch (error) {
    // Only a syntax error has a line.
    throw !isUsed && "lineNumber" in (error as Error) ? unsupported(error) : error;
  } finally {
    converter.astConverter = stock;
  }
}

function loadConverter(): Converter {
  try {
    const parser = createRequire(providerPath).resolve("@typescript-eslint/parser");
    const require = createRequire(parser);
    const folder = dirname(require.resolve("@typescript-eslint/typescript-estree"));
    const converter = require(join(folder, "ast-converter.js")) as Converter;
    if (typeof converter.astConverter === "function") return converter;
  } catch (error) {
    throw unsupported(error);
  }
  throw unsupported(undefined);
}

function unsupported(cause: unknown): Error {
  const message =
    "fndeco cannot get types for a decorated member or inline function from this version of " +
    "typescript-eslint. Use an earlier version, or lint this file without type information.";
  return new Error(message, { cause });
}
