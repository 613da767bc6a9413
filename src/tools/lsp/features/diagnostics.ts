// The compiler's own code moves and rewords diagnostics, so the editor shows what a build prints.
import * as lsp from "vscode-languageserver-protocol";
import { loadTypeScript } from "../../../../transformer/project/typescript.js";
import { adviceFor } from "../../../../transformer/restore/advice.js";
import { refusalDiagnostics } from "../../../../transformer/restore/diagnostics.js";
import { explain, explainText } from "../../../../transformer/restore/explain.js";
import { syntaxErrorsOf } from "../../../../transformer/syntax/parser.js";
import { parse } from "../../../../transformer/syntax/scan.js";
import type { Range } from "../../../../transformer/text/range.js";
import { isCompilable } from "../../../../transformer/views/types-view.js";
import { runAsync } from "../../shared/asking.js";
import { distinct, toRange, toSpan } from "../../shared/spans.js";
import { findWarnings } from "../../shared/warnings/index.js";
import type { DecoratedFile, Documents } from "../documents.js";
import type { RequestScope, Feature } from "../feature.js";
import { nativeChecker } from "../native-checker.js";
import { rangeKey } from "../positions.js";

/** The codes for a name that is never used. Only some editors get a tag that says so. */
const UNUSED = new Set<unknown>([6133, 6138, 6192, 6196, 6198, 6199, 6205]);

export const diagnostics: Feature = {
  async "textDocument/diagnostic"(params: lsp.DocumentDiagnosticParams, scope) {
    const { documents, ask } = scope;
    const { uri } = params.textDocument;
    const file = documents.file(uri);
    // An unchanged answer about the view may belong at other places by now.
    const report = await ask<lsp.FullDocumentDiagnosticReport>({
      ...params,
      previousResultId: undefined,
    });
    if (!report) return report;
    const items = file
      ? [
          ...ownErrors(file),
          ...reportsOn(file, report.items),
          ...(await warnings(file, uri, scope)),
        ]
      : report.items;
    return { ...report, items: items.map((item) => withOriginalContext(item, documents)) };
  },
};

export function diagnosticKey({ range, code }: lsp.Diagnostic): string {
  return `${rangeKey(range)} ${code}`;
}

/** Undefined for a diagnostic that must not be shown. */
export function diagnosticToOriginal(
  file: DecoratedFile,
  inView: lsp.Diagnostic,
): lsp.Diagnostic | undefined {
  const { document } = file;
  const isSuggestion = inView.severity === lsp.DiagnosticSeverity.Hint;
  if (isSuggestion && !file.isWritten(inView.range)) return undefined;
  const span = toRange(file.view.spanOf(inView.range));
  const place = explain(document.view, span, Number(inView.code));
  const range = place && shownRange(file, place, inView.code);
  if (!range) return undefined;
  const text = textOf(inView);
  const advised = text.replace(/$/m, () => adviceFor(document.view, span, text));
  return place.message
    ? { ...inView, range, message: place.message, relatedInformation: undefined }
    : { ...inView, range, message: explainText(document.view, advised) };
}

/** From the finished text, which the scan is of, to the original. */
function shownRange(
  { document, original }: DecoratedFile,
  inFinished: Range,
  code: unknown,
): lsp.Range | undefined {
  const range = document.finished.rangeToOriginal(inFinished);
  return document.silences(range.start, UNUSED.has(code))
    ? undefined
    : original.rangeOf(toSpan(range));
}

function reportsOn(file: DecoratedFile, inView: lsp.Diagnostic[]): lsp.Diagnostic[] {
  const { scan, mapped } = file.document.view;
  // The parser's complaints about the view would be about brackets that the user never wrote.
  const complaints = scan.syntaxErrors.length
    ? syntaxErrorsOf(parse(loadTypeScript(), mapped.text, scan.sourceFile.fileName))
    : [];
  const moved = inView
    .filter((item) => !complaints.some(({ code }) => code === item.code))
    .flatMap((item) => diagnosticToOriginal(file, item) ?? []);
  // Several generated names can stand for one of the user's, and each draws the same error.
  return distinct(moved, (item) => `${diagnosticKey(item)} ${textOf(item)}`);
}

/** Half-typed decorators, refusals and syntax errors. */
function ownErrors(file: DecoratedFile): lsp.Diagnostic[] {
  const ts = loadTypeScript();
  const { halfTyped, view } = file.document;
  const error = (range: lsp.Range, code: number, message: string): lsp.Diagnostic => {
    return { range, severity: lsp.DiagnosticSeverity.Error, code, source: "ts", message };
  };
  return [
    ...halfTyped.map(({ error: each }) =>
      error(file.original.rangeOf(toSpan(each)), each.code, each.message),
    ),
    ...[...refusalDiagnostics(ts, view.scan), ...view.scan.syntaxErrors].flatMap((each) => {
      const range = shownRange(file, toRange(each), each.code);
      const message = ts.flattenDiagnosticMessageText(each.messageText, "\n");
      return range ? error(range, each.code, message) : [];
    }),
  ];
}

async function warnings(
  file: DecoratedFile,
  uri: string,
  { programs, warn }: RequestScope,
): Promise<lsp.Diagnostic[]> {
  const { view } = file.document;
  if (!isCompilable(view)) return [];
  const search = programs.inspect(async (snapshot, library) => {
    const project = await snapshot.getDefaultProjectForFile({ uri });
    const parsed = await project?.program.getSourceFile({ uri });
    // After an edit, the editor asks again.
    if (!project || parsed?.text !== view.mapped.text) return [];
    return runAsync(findWarnings(loadTypeScript(), nativeChecker(project, library), parsed, view));
  });
  const found = await search.catch((error: Error) => {
    // The file's errors matter more.
    warn(`cannot look for warnings: ${error.message}`);
    return [];
  });
  return found.flatMap(({ code, message, ...place }) => {
    const range = shownRange(file, place, code);
    const severity = lsp.DiagnosticSeverity.Warning;
    return range ? { range, severity, code, source: "ts", message } : [];
  });
}

/** A diagnostic in any file may name a decorated function, or point at one. */
function withOriginalContext(item: lsp.Diagnostic, documents: Documents): lsp.Diagnostic {
  return {
    ...item,
    message: documents.reword(textOf(item)),
    relatedInformation: item.relatedInformation?.map(({ location, message }) => ({
      location: documents.locationToOriginal(location),
      message: documents.reword(message),
    })),
  };
}

function textOf({ message }: { message: string | lsp.MarkupContent }): string {
  return typeof message === "string" ? message : message.value;
}
