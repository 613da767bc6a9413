// Moves the native compiler's diagnostics from views to the user's text, and adds our own.
import { adviceFor } from "../restore/advice.js";
import { explain, explainText } from "../restore/explain.js";
import { SET_UP_CODE } from "../project/plugin-entry.js";
import { Lines } from "../text/lines.js";
import type { Range } from "../text/range.js";
import type { Model } from "../syntax/model.js";
import { ERROR_CATEGORY, type Diagnostic } from "./api.js";
import type { Views } from "./views.js";

/** Leaves out those that are only about generated code. */
export function toOriginals(diagnostics: Diagnostic[], views: Views): Diagnostic[] {
  return diagnostics.flatMap((diagnostic) => {
    const { fileName = "", pos, end, code, relatedInformation } = diagnostic;
    const related = relatedInformation && toOriginals(relatedInformation, views);
    const reworded = { ...withOwnNames(diagnostic, views), relatedInformation: related };
    const view = views.decorated.get(fileName);
    if (!view) return reworded;
    const place = explain(view, { start: pos, end }, code);
    if (!place) return [];
    const words = place.message
      ? { text: place.message, messageChain: undefined, relatedInformation: undefined }
      : {
          ...reworded,
          text: reworded.text + adviceFor(view, { start: pos, end }, textOf(diagnostic)),
        };
    return { ...diagnostic, ...words, ...locate(view.scan, place) };
  });
}

/** Why a file's decorators cannot be applied. */
export function problemsOf(fileName: string, scan: Model): Diagnostic[] {
  const syntaxErrors = scan.syntaxErrors.map(({ start, length, code, messageText }) => {
    const message = typeof messageText === "string" ? messageText : messageText.messageText;
    return { start, end: start + length, code, message };
  });
  return [...scan.refusals, ...syntaxErrors].map((problem) => ({
    fileName,
    code: problem.code,
    category: ERROR_CATEGORY,
    text: problem.message,
    ...locate(scan, problem),
  }));
}

export function setUpDiagnostic(text: string): Diagnostic {
  return { pos: -1, end: -1, code: SET_UP_CODE, category: ERROR_CATEGORY, text };
}

/** In tsc's order, each once: several generated names can draw the same error. */
export function sortDiagnostics(diagnostics: Diagnostic[]): Diagnostic[] {
  const byKey = new Map<string, Diagnostic>();
  for (const each of diagnostics) {
    const key = JSON.stringify([each.fileName, each.pos, each.code, each.text, each.messageChain]);
    if (!byKey.has(key)) byKey.set(key, each);
  }
  const compare = (a = "", b = ""): number => (a < b ? -1 : Number(a > b));
  return [...byKey.values()].sort(
    (a, b) =>
      compare(a.fileName, b.fileName) ||
      a.pos - b.pos ||
      a.end - b.end ||
      a.code - b.code ||
      compare(a.text, b.text),
  );
}

function textOf({ text, messageChain = [] }: Diagnostic): string {
  return [text, ...messageChain.map(textOf)].join("\n");
}

function withOwnNames(diagnostic: Diagnostic, views: Views): Diagnostic {
  return {
    ...diagnostic,
    text: explainText(views.decorated.values(), diagnostic.text),
    messageChain: diagnostic.messageChain?.map((each) => withOwnNames(each, views)),
  };
}

const linesOf = new WeakMap<Model, Lines>();

function locate(
  scan: Model,
  { start, end }: Range,
): Omit<Diagnostic, "code" | "category" | "text"> {
  const lines = linesOf.get(scan) ?? new Lines(scan.sourceFile.text);
  linesOf.set(scan, lines);
  const [first, last] = [start, end].map((offset) => lines.positionAt(offset));
  // Of five lines or more, tsc quotes the first two and the last two.
  const quoted = [first.line, first.line + 1, last.line - 1, last.line].filter(
    (line) => first.line <= line && line <= last.line,
  );
  return {
    pos: start,
    end,
    startPosition: { line: first.line, character: first.column },
    endPosition: { line: last.line, character: last.column },
    sourceLines: [...new Set(quoted)].map((line) => ({ line, text: lines.textOf(line) })),
  };
}
