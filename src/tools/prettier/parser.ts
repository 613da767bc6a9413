import type { Parser, ParserOptions } from "prettier";
import { FndecoError } from "../../../transformer/text/error.js";
import type { Position } from "../../../transformer/text/lines.js";
import { allDecorated, type Scan } from "../../../transformer/syntax/model.js";
import { loadParser } from "../../../transformer/project/load-parser.js";
import { scanSource } from "../../../transformer/project/scan-source.js";
import { mayHaveDecorators } from "../../../transformer/syntax/at-sign.js";
import { syntaxErrorsOf } from "../../../transformer/syntax/parser.js";
import { assertCompilable, firstProblem, parse } from "../../../transformer/syntax/scan.js";
import { LintView } from "../../../transformer/views/lint-view.js";
import { disguise } from "./disguise.js";
import { earlierParser, override, whenReady, type EarlierParser } from "./earlier-parser.js";
import { AST_FORMAT } from "./printer.js";
import { restoreTree, type Root } from "./tree.js";

type Language = "typescript" | "javascript";

export function extendParser(name: string, stock: Parser, language: Language): Parser {
  function preprocess(text: string, { parser, options }: EarlierParser): string | Promise<string> {
    if (!parser.preprocess) return text;
    const scanned = scanAs(text, fileNamesFor(language, options.filepath));
    // With no function to disguise, the other plugin may know a dialect that we do not.
    if (!scanned || (language === "javascript" && allDecorated(scanned).length === 0)) {
      return parser.preprocess(text, options);
    }
    // `parse` reports it, at the user's own position.
    if (firstProblem(scanned)) return text;

    const disguised = disguise(scanned);
    // A plugin may do nothing unless the range is the whole text.
    const rangeEnd = options.rangeEnd + disguised.text.length - text.length;
    const isWhole = options.rangeEnd >= text.length;
    const rewritten = parser.preprocess(
      disguised.text,
      isWhole ? override(options, { rangeEnd }) : options,
    );
    return whenReady(rewritten, (result) => {
      try {
        return disguised.undo(result);
      } catch (error) {
        return throwForPrettier(error);
      }
    });
  }

  async function parseDecorated(text: string, ownOptions: ParserOptions): Promise<unknown> {
    const earlier = await earlierParser(name, extended, ownOptions);
    const { parser, options } = earlier ?? { parser: stock, options: ownOptions };
    const scanned = scanAs(text, fileNamesFor(language, options.filepath));
    if (!scanned) return parser.parse(text, options);
    if (language === "javascript" && allDecorated(scanned).length === 0) {
      // Babel knows dialects that are none of our business, such as Flow.
      try {
        return await parser.parse(text, options);
      } catch {
        // The refusal below says more.
      }
    }
    assertCompilable(scanned, scanned.sourceFile.fileName);

    const view = new LintView(scanned);
    let root: Root;
    try {
      root = await parser.parse(view.mapped.text, options);
    } catch (error) {
      // Prettier counts lines and columns from one.
      const { message, loc } = error as Error & { loc?: { start?: Position } };
      if (!loc?.start) throw error;
      const position = { line: loc.start.line - 1, column: loc.start.column - 1 };
      throw view.errorAt(position, message.replace(/ \(\d+:\d+\)$/, ""));
    }
    return restoreTree(root, view);
  }

  const extended: Parser = {
    ...stock,
    astFormat: AST_FORMAT,
    preprocess: (text, options) =>
      whenReady(earlierParser(name, extended, options), (earlier) =>
        earlier ? preprocess(text, earlier) : text,
      ),
    parse: (text, options) => parseDecorated(text, options).catch(throwForPrettier),
  };
  return extended;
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

function throwForPrettier(error: unknown): never {
  if (!(error instanceof FndecoError)) throw error;
  const { reason, line, column } = error;
  const syntaxError = new SyntaxError(`${reason} (${line}:${column})`);
  throw Object.assign(syntaxError, { loc: { start: { line, column } } });
}
