import type { Parser, ParserOptions } from "prettier";
import { FndecoError } from "../../../transformer/text/error.js";
import type { Position } from "../../../transformer/text/lines.js";
import type { Scan } from "../../../transformer/syntax/model.js";
import { loadParser } from "../../../transformer/project/load-parser.js";
import { scanSource } from "../../../transformer/project/scan-source.js";
import { mayHaveDecorators } from "../../../transformer/syntax/quick-look.js";
import { assertCompilable, parse, syntaxErrorsOf } from "../../../transformer/syntax/scan.js";
import { LintView } from "../../../transformer/views/lint-view.js";
import { AST_FORMAT } from "./printer.js";
import { restoreTree, type Root } from "./tree.js";

type Language = "typescript" | "javascript";

export function extendParser(stock: Parser, language: Language): Parser {
  async function parseDecorated(text: string, options: ParserOptions): Promise<unknown> {
    const scanned = scanAs(text, fileNamesFor(language, options.filepath));
    if (!scanned) return stock.parse(text, options);
    if (language === "javascript" && scanned.functions.length === 0) {
      // Babel knows dialects that are none of our business, such as Flow.
      try {
        return await stock.parse(text, options);
      } catch {
        // The refusal below says more.
      }
    }
    assertCompilable(scanned, scanned.sourceFile.fileName);

    const view = new LintView(scanned);
    let root: Root;
    try {
      root = await stock.parse(view.mapped.text, options);
    } catch (error) {
      // Prettier counts lines and columns from one.
      const { message, loc } = error as Error & { loc?: { start?: Position } };
      if (!loc?.start) throw error;
      const position = { line: loc.start.line - 1, column: loc.start.column - 1 };
      throw view.errorAt(position, message.replace(/ \(\d+:\d+\)$/, ""));
    }
    return restoreTree(root, view);
  }

  return {
    ...stock,
    astFormat: AST_FORMAT,
    parse: (text, options) =>
      parseDecorated(text, options).catch((error: unknown) => {
        throw error instanceof FndecoError ? syntaxError(error) : error;
      }),
  };
}

/** Names that select the syntaxes to try. As in Prettier, any TypeScript may turn out to be TSX. */
function fileNamesFor(language: Language, path: string | undefined): string[] {
  if (language === "javascript") return ["file.js"];
  return /\.tsx$/i.test(path ?? "") ? ["file.tsx"] : ["file.ts", "file.tsx"];
}

/** The scan under the first name that gives no syntax error, or else the first scan. */
function scanAs(text: string, fileNames: string[]): Scan | undefined {
  if (!mayHaveDecorators(text)) return undefined;
  let first: Scan | undefined;
  for (const fileName of fileNames) {
    const scanned = scanSource({ text, fileName });
    // The wrong syntax may take a decorator for part of a string or a comment.
    if (!scanned && syntaxErrorsOf(parse(loadParser(), text, fileName)).length > 0) continue;
    if (!scanned?.syntaxErrors.length) return scanned;
    first ??= scanned;
  }
  return first;
}

function syntaxError({ reason, line, column }: FndecoError): SyntaxError {
  const error = new SyntaxError(`${reason} (${line}:${column})`);
  return Object.assign(error, { loc: { start: { line, column } } });
}
