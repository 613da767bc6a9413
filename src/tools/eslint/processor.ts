// Hands ESLint each file as it is, and reviews what the rules say about a decorated one.
import type { Linter, Rule } from "eslint";
import { explainText } from "../../../transformer/restore/explain.js";
import { COMPONENT_FILE, scriptsOf } from "../../../transformer/project/component-scripts.js";
import { sourceOf } from "../../../transformer/project/scan-component.js";
import type { Scan } from "../../../transformer/syntax/model.js";
import { Lines } from "../../../transformer/text/lines.js";
import { isFalseReport } from "./false-reports.js";
import { keepsDecorators } from "./fixes.js";
import { scanSource } from "../../../transformer/project/scan-source.js";
import { ts } from "./host.js";
import { latestViews } from "./types.js";

const texts = new Map<string, string>();

export function preprocess(text: string, fileName: string): string[] {
  // Positions do not count the byte-order mark.
  texts.set(fileName, text.replace(/^\uFEFF/, ""));
  return [text];
}

export function postprocess(lists: Linter.LintMessage[][], fileName: string): Linter.LintMessage[] {
  const messages = lists.flat();
  const text = texts.get(fileName) ?? "";
  texts.delete(fileName);
  if (messages.length === 0 || messages.some(({ fatal }) => fatal)) return messages;

  const scripts = decoratedScriptsOf(text, fileName);
  const lines = new Lines(text);
  const views = latestViews();
  const isFalse = (message: Linter.LintMessage): boolean => {
    const { line, column, endLine = line, endColumn = column } = message;
    return scripts.some(({ start: offset, scan }) => {
      const start = lines.offsetAt(line - 1, column - 1) - offset;
      const end = lines.offsetAt(endLine - 1, endColumn - 1) - offset;
      const isInside = start >= 0 && end <= scan.sourceFile.text.length;
      return isInside && isFalseReport({ ...message, start, end }, scan);
    });
  };
  const isSafe = ({ range: [from, to], text: replacement }: Rule.Fix): boolean =>
    scripts.every(({ start, scan }) => {
      const end = start + scan.sourceFile.text.length;
      if (to < start || from > end) return true;
      // A fix that removes the byte-order mark starts at -1.
      const range = { start: Math.max(from, 0) - start, end: to - start };
      return range.start >= 0 && to <= end && keepsDecorators(range, replacement, scan);
    });
  return messages
    .filter((message) => !isFalse(message))
    .map(({ fix, suggestions, ...message }) => {
      const kept = suggestions
        ?.filter((suggestion) => isSafe(suggestion.fix))
        .map((suggestion) => ({ ...suggestion, desc: explainText(views, suggestion.desc) }));
      return {
        ...message,
        message: explainText(views, message.message),
        ...(fix && isSafe(fix) && { fix }),
        ...(kept?.length ? { suggestions: kept } : {}),
      };
    });
}

/** All of a module, or the scripts of a component, with the offset at which each starts. */
function decoratedScriptsOf(text: string, fileName: string): { start: number; scan: Scan }[] {
  const sources = COMPONENT_FILE.test(fileName)
    ? scriptsOf(text, fileName).map((each) => ({
        ...sourceOf(text, fileName, each),
        start: each.start,
      }))
    : [{ text, fileName, start: 0 }];
  return sources.flatMap(({ start, ...source }) => {
    const scan = scanSource(source, ts);
    return scan ? { start, scan } : [];
  });
}
