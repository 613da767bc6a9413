import type ts from "typescript";
import type { Scan } from "../syntax/model.js";
import type { TypesView } from "../views/types-view.js";
import type { TypeScript } from "../syntax/parser.js";
import { adviceFor } from "./advice.js";
import { explain, explainText } from "./explain.js";
import { SET_UP_CODE } from "../project/plugin-entry.js";

type Message = string | ts.DiagnosticMessageChain;

/** The view that a parsed file holds, if it is one. */
export type ViewOf = (file: ts.SourceFile) => TypesView | undefined;

/** Moves diagnostics, and their related information, from views to the originals. */
export function originalDiagnostics<Diagnostic extends ts.Diagnostic>(
  diagnostics: readonly Diagnostic[],
  viewOf: ViewOf,
): Diagnostic[] {
  const seen = new Set<string>();
  return diagnostics.flatMap((diagnostic) => {
    const moved = moveToOriginal(diagnostic, viewOf);
    if (!moved) return [];
    // Several generated names can stand for one of the user's, and each draws the same error.
    if (moved.file !== diagnostic.file) {
      const { file, start, code, messageText } = moved;
      const text = typeof messageText === "string" ? messageText : messageText.messageText;
      const key = JSON.stringify([file?.fileName, start, code, text]);
      if (seen.has(key)) return [];
      seen.add(key);
    }
    const related = moved.relatedInformation?.flatMap((each) => moveToOriginal(each, viewOf) ?? []);
    return [related ? { ...moved, relatedInformation: related } : moved];
  });
}

export function refusalDiagnostics(
  ts: TypeScript,
  scan: Pick<Scan, "sourceFile" | "refusals">,
): ts.DiagnosticWithLocation[] {
  return scan.refusals.map(({ start, end, code, message }) => ({
    category: ts.DiagnosticCategory.Error,
    code,
    file: scan.sourceFile,
    start,
    length: end - start,
    messageText: message,
  }));
}

/**
 * A decorated file's refusals and syntax errors. `ofView` is called only if it has none, for the
 * errors that the parser leaves to the program, such as a type annotation in JavaScript.
 */
export function syntaxDiagnostics(
  ts: TypeScript,
  scan: Scan,
  ofView: () => readonly ts.DiagnosticWithLocation[],
): ts.DiagnosticWithLocation[] {
  const problems = [...refusalDiagnostics(ts, scan), ...scan.syntaxErrors];
  return problems.length > 0 ? problems : [...ofView()];
}

export function setUpDiagnostic(ts: TypeScript, message: string): ts.Diagnostic {
  return {
    category: ts.DiagnosticCategory.Error,
    code: SET_UP_CODE,
    file: undefined,
    start: undefined,
    length: undefined,
    messageText: message,
  };
}

function moveToOriginal<Report extends ts.DiagnosticRelatedInformation>(
  report: Report,
  viewOf: ViewOf,
): Report | undefined {
  const view = report.file && viewOf(report.file);
  if (!view) return report;
  const { start = 0, length = 0, code, messageText } = report;
  const inView = { start, end: start + length };
  const place = explain(view, inView, code);
  if (!place) return undefined;
  const advised = withEnding(messageText, adviceFor(view, inView, textOf(messageText)));
  return {
    ...report,
    file: view.scan.sourceFile,
    start: place.start,
    length: place.end - place.start,
    ...(place.message
      ? { messageText: place.message, relatedInformation: undefined }
      : { messageText: rewordMessage(advised, (text) => explainText(view, text)) }),
  };
}

function textOf(message: Message): string {
  if (typeof message === "string") return message;
  return [message.messageText, ...(message.next ?? []).map(textOf)].join("\n");
}

function withEnding(message: Message, ending: string): Message {
  if (typeof message === "string") return message + ending;
  return { ...message, messageText: message.messageText + ending };
}

/** Takes the generated names of all the views out of diagnostics about any file. */
export function withOwnNames<Report extends ts.DiagnosticRelatedInformation>(
  reports: readonly (Report & Pick<ts.Diagnostic, "relatedInformation">)[],
  views: readonly TypesView[],
): Report[] {
  return reports.map((report) => ({
    ...report,
    messageText: rewordMessage(report.messageText, (text) => explainText(views, text)),
    ...(report.relatedInformation && {
      relatedInformation: withOwnNames(report.relatedInformation, views),
    }),
  }));
}

/** Applies `reword` to a message's text, or to every text of its chain. */
export function rewordMessage(message: Message, reword: (text: string) => string): Message {
  const rewordChain = (chain: ts.DiagnosticMessageChain): ts.DiagnosticMessageChain => ({
    ...chain,
    messageText: reword(chain.messageText),
    next: chain.next?.map(rewordChain),
  });
  return typeof message === "string" ? reword(message) : rewordChain(message);
}
