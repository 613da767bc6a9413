// The compiler's own code moves and rewords diagnostics, so the editor shows what a build prints.
import type ts from "typescript";
import {
  originalDiagnostics,
  refusalDiagnostics,
  rewordMessage,
  setUpDiagnostic,
} from "../../../transformer/restore/diagnostics.js";
import { settingsOfPlugins } from "../../../transformer/project/plugin-entry.js";
import { isCompilable } from "../../../transformer/views/types-view.js";
import { runSync } from "../shared/asking.js";
import { classicChecker } from "../shared/warnings/classic-checker.js";
import { findWarnings } from "../shared/warnings/index.js";
import type { PluginState, Overrides } from "./feature.js";
import { toRange, toSpan } from "../shared/spans.js";

const CANNOT_EMIT =
  'fndeco: the editor does not compile decorated functions. Build with "tspc" or "fndeco tsc".';

export function diagnostics({ ts, project, service, documents }: PluginState): Overrides {
  const viewOf = ({ fileName }: ts.SourceFile) => documents.get(fileName)?.view;

  /** From the finished text, which the scan is of, to the original. */
  function fromFinished<Report extends ts.DiagnosticRelatedInformation>(report: Report): Report {
    const { file, start = 0, length = 0 } = report;
    const document = file && documents.get(file.fileName);
    const messageText = rewordMessage(report.messageText, (text) => documents.reword(text));
    const worded = { ...report, messageText };
    if (!document) return worded;
    const range = document.finished.rangeToOriginal(toRange({ start, length }));
    return { ...worded, file: document.sourceFile, ...toSpan(range) };
  }

  function present<Report extends ts.Diagnostic>(reports: readonly Report[]): Report[] {
    return reports
      .map((report) => {
        const related = report.relatedInformation?.map(fromFinished);
        return { ...fromFinished(report), ...(related && { relatedInformation: related }) };
      })
      .filter(({ file, start = 0, reportsUnnecessary }) => {
        const document = file && documents.get(file.fileName);
        return !document?.silences(start, Boolean(reportsUnnecessary));
      });
  }

  const toOriginal = <Report extends ts.Diagnostic>(reports: readonly Report[]): Report[] =>
    present(originalDiagnostics(reports, viewOf));

  function warnings(fileName: string): ts.Diagnostic[] {
    const view = documents.get(fileName)?.view;
    const program = service.getProgram();
    const file = program?.getSourceFile(fileName);
    if (!view || !program || !file || !isCompilable(view)) return [];
    const found = runSync(findWarnings(ts, classicChecker(ts, program), file, view));
    return found.map(({ code, message, ...range }) => ({
      category: ts.DiagnosticCategory.Warning,
      code,
      file: view.scan.sourceFile,
      ...toSpan(range),
      messageText: message,
    }));
  }

  return {
    getSyntacticDiagnostics(fileName) {
      const document = documents.get(fileName);
      if (!document) return service.getSyntacticDiagnostics(fileName);
      const { scan } = document.view;
      // The parser's complaints about the view would be about brackets that the user never wrote.
      const errors = scan.syntaxErrors.length
        ? scan.syntaxErrors
        : originalDiagnostics(service.getSyntacticDiagnostics(fileName), viewOf);
      return [
        ...refusalDiagnostics(ts, {
          sourceFile: document.sourceFile,
          refusals: document.halfTyped.map(({ error }) => error),
        }),
        ...present([...refusalDiagnostics(ts, scan), ...errors]),
      ];
    },

    getSemanticDiagnostics: (fileName) => [
      ...toOriginal(service.getSemanticDiagnostics(fileName)),
      ...present(warnings(fileName)),
    ],

    getCompilerOptionsDiagnostics() {
      const { problem } = settingsOfPlugins(project.getCompilerOptions().plugins);
      const found = toOriginal(service.getCompilerOptionsDiagnostics());
      return problem ? [setUpDiagnostic(ts, problem), ...found] : found;
    },

    // An early answer for the visible lines. Without one, tsserver sends that for the whole file.
    getRegionSemanticDiagnostics(fileName, ranges) {
      if (documents.get(fileName)) return undefined;
      const region = service.getRegionSemanticDiagnostics(fileName, ranges);
      return region && { ...region, diagnostics: toOriginal(region.diagnostics) };
    },

    getSuggestionDiagnostics(fileName) {
      const document = documents.get(fileName);
      const suggestions = service.getSuggestionDiagnostics(fileName);
      return toOriginal(suggestions.filter(({ start }) => document?.isWritten(start) ?? true));
    },

    // Compile-on-save would write the types view.
    getEmitOutput(fileName, onlyDeclarations, ...rest) {
      if (!documents.get(fileName) || onlyDeclarations) {
        return service.getEmitOutput(fileName, onlyDeclarations, ...rest);
      }
      return {
        outputFiles: [],
        emitSkipped: true,
        diagnostics: [setUpDiagnostic(ts, CANNOT_EMIT)],
      };
    },
  };
}
