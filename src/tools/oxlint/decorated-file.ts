// A decorated file, the copies of it that oxlint can read, and the way back for their reports.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { COMPONENT_FILE, scriptsOf } from "../../../transformer/project/component-scripts.js";
import { loadParser } from "../../../transformer/project/load-parser.js";
import { scanScript } from "../../../transformer/project/scan-component.js";
import { scanCompilable } from "../../../transformer/project/scan-source.js";
import { compilerOptionsFor } from "../../../transformer/project/tsconfig.js";
import type { Scan } from "../../../transformer/syntax/model.js";
import { FndecoError } from "../../../transformer/text/error.js";
import { Lines } from "../../../transformer/text/lines.js";
import type { MappedText } from "../../../transformer/text/mapped-text.js";
import type { Range } from "../../../transformer/text/range.js";
import { lintViewWithCalls } from "../../../transformer/views/lint-view.js";
import { hideGeneratedNames } from "../../../transformer/views/names.js";
import { strictnessOf } from "../../../transformer/views/strictness.js";
import { typesView } from "../../../transformer/views/types-view.js";
import { isFalseReport } from "./false-reports.js";
import { ruleOf, spanOf, type Report } from "./report.js";

/** The rules that need types read the types view, and all others the lint view. */
export type ViewKind = "lint" | "types";

/** All of a module, or one script of a component. */
interface Script {
  start: number;
  scan: Scan;
}

export interface DecoratedFile {
  /** As oxlint names it. */
  name: string;
  text: string;
  scripts: Script[];
  /** Stands in for all other reports, as a syntax error does. */
  refusal?: Report;
}

/** Undefined for a file with no decorator on a function. */
export function readDecorated(name: string): DecoratedFile | undefined {
  const text = readFileSync(name, "utf8");
  try {
    const found = COMPONENT_FILE.test(name)
      ? scriptsOf(text, name).map((each) => ({ ...each, scan: scanScript(text, name, each) }))
      : [{ start: 0, scan: scanCompilable({ text, fileName: name }) }];
    const scripts = found.flatMap(({ start, scan }) => (scan ? { start, scan } : []));
    return scripts.length > 0 ? { name, text, scripts } : undefined;
  } catch (error) {
    if (!(error instanceof FndecoError)) throw error;
    const start = new Lines(text).offsetAt(error.line - 1, error.column - 1);
    const refusal: Report = {
      message: error.reason,
      code: `fndeco(TS${error.diagnosticCode})`,
      severity: "error",
      filename: name,
      labels: [{ span: spanAt(text, { start, end: start + 1 }) }],
    };
    return { name, text, scripts: [], refusal };
  }
}

export class Copy {
  readonly text: string;
  readonly #file: DecoratedFile;
  readonly #views: (Script & { mapped: MappedText; startInCopy: number })[] = [];

  constructor(file: DecoratedFile, kind: ViewKind) {
    this.#file = file;
    let [text, cursor] = ["", 0];
    for (const { start, scan } of file.scripts) {
      const mapped = kind === "lint" ? lintViewWithCalls(scan) : typed(scan, file.name);
      text += file.text.slice(cursor, start);
      this.#views.push({ start, scan, mapped, startInCopy: text.length });
      text += mapped.text;
      cursor = start + scan.sourceFile.text.length;
    }
    this.text = text + file.text.slice(cursor);
  }

  /** A report on the copy as one on the file. Undefined for one that our rewriting caused. */
  restore(report: Report): Report | undefined {
    if (this.#file.refusal) return undefined;
    const bytes = Buffer.from(this.text);
    const offsetOf = (byte: number): number => bytes.toString("utf8", 0, byte).length;
    const reword = (text: string): string =>
      this.#views.reduce((all, { scan }) => hideGeneratedNames(all, scan.marker), text);

    const labels: Report["labels"] = [];
    for (const [index, { label, span }] of report.labels.entries()) {
      const inCopy = { start: offsetOf(span.offset), end: offsetOf(span.offset + span.length) };
      if (index === 0 && this.#isFalse(ruleOf(report), inCopy)) return undefined;
      const start = this.#toOriginal(inCopy.start, inCopy.start).start;
      const end = this.#toOriginal(Math.max(inCopy.start, inCopy.end - 1), inCopy.end).end;
      const range = { start, end: Math.max(start, end) };
      labels.push({ label: label && reword(label), span: spanAt(this.#file.text, range) });
    }
    const { message, help } = report;
    return { ...report, message: reword(message), help: help && reword(help), labels };
  }

  #isFalse(rule: string, { start, end }: Range): boolean {
    const view = this.#views.findLast(({ startInCopy }) => startInCopy <= start);
    if (!view || start >= view.startInCopy + view.mapped.text.length) return false;
    const inView = { start: start - view.startInCopy, end: end - view.startInCopy };
    return isFalseReport(rule, inView, view.mapped, view.scan);
  }

  #toOriginal(start: number, end: number): Range {
    const view = this.#views.findLast(({ startInCopy }) => startInCopy <= start);
    if (!view) return { start, end };
    const { mapped, scan, startInCopy } = view;
    const inView = { start: start - startInCopy, end: end - startInCopy };
    const isAfter = inView.start >= mapped.text.length;
    const range = isAfter ? inView : mapped.rangeToOriginal(inView);
    const shift = view.start + (isAfter ? scan.sourceFile.text.length - mapped.text.length : 0);
    return { start: range.start + shift, end: range.end + shift };
  }
}

function typed(scan: Scan, name: string): MappedText {
  // oxlint's checker is TypeScript 7's.
  return typesView(loadParser(), scan, strictnessOf(compilerOptionsFor(resolve(name)), "7")).mapped;
}

function spanAt(text: string, { start, end }: Range): Report["labels"][0]["span"] {
  const [offset, length] = [text.slice(0, start), text.slice(start, end)].map((part) =>
    Buffer.byteLength(part),
  );
  return spanOf(Buffer.from(text), offset, length);
}
