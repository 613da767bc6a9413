// The tree comes from the lint view, so that rules see the function as it was written. The types
// come from a program of types views, so that they see what the decorators make of it.
import { FndecoError } from "../../../transformer/text/error.js";
import { SOURCE_FILE } from "../../../transformer/text/file-kind.js";
import { scanCompilable } from "../../../transformer/project/scan-source.js";
import { stockParser, ts, type ParseResult, type ParserOptions } from "./host.js";
import { LintView } from "../../../transformer/views/lint-view.js";
import { amendOtherParsers } from "./other-parsers.js";
import { projectProgramOf } from "./project-program.js";
import { scopeOptionsOf } from "./scope-options.js";
import { restoreTree } from "./tree.js";
import { withDecoratedTypes } from "./types.js";

const WITHOUT_TYPES = { project: null, projectService: false, programs: null };

export function parseForESLint(text: string, options: ParserOptions = {}): ParseResult {
  amendOtherParsers(parseImported);
  const view = lintViewOf(text, options.filePath ?? "file.ts");
  if (!view) {
    const result = stockParser.parseForESLint(text, options);
    return { ...result, services: withDecoratedTypes(result.services, options) };
  }
  if (!options.project && !options.projectService && !options.programs) {
    return parseView(view, options);
  }

  const { services, fileName } = projectProgramOf(view.scan, options);
  const result = parseView(view, { ...scopeOptionsOf(services.program), ...options });
  const own = { view, result, fileName };
  return { ...result, services: withDecoratedTypes(services, options, own) };
}

function parseImported(text: string, options: ParserOptions = {}): ParseResult | undefined {
  const { filePath = "" } = options;
  const view = SOURCE_FILE.test(filePath) ? lintViewOf(text, filePath) : undefined;
  return view && parseView(view, options);
}

function lintViewOf(text: string, fileName: string): LintView | undefined {
  try {
    const scanned = scanCompilable({ text, fileName }, ts);
    return scanned && new LintView(scanned);
  } catch (error) {
    throw error instanceof FndecoError ? syntaxError(error) : error;
  }
}

function parseView(view: LintView, options: ParserOptions): ParseResult {
  let result: ParseResult;
  try {
    result = stockParser.parseForESLint(view.mapped.text, { ...options, ...WITHOUT_TYPES });
  } catch (error) {
    const { message, lineNumber, column } = error as Error & {
      lineNumber?: number;
      column?: number;
    };
    if (lineNumber === undefined || column === undefined) throw error;
    throw syntaxError(view.errorAt({ line: lineNumber - 1, column }, message));
  }
  return restoreTree(result, view);
}

function syntaxError({ reason, line, column }: FndecoError): SyntaxError {
  return Object.assign(new SyntaxError(reason), { lineNumber: line, column });
}
