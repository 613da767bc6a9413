// Hands ESLint each file as it is, and reviews what the rules say about a decorated one.
import type { Linter, Rule } from "eslint";
import { explainText } from "../../../transformer/restore/explain.js";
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

  const scanned = scanSource({ text, fileName }, ts);
  const views = latestViews();
  const isSafe = (fix: Rule.Fix): boolean => !scanned || keepsDecorators(fix, scanned);
  return messages
    .filter((message) => !scanned || !isFalseReport(message, scanned))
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
