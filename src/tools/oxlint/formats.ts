// oxlint's output formats, for reports that we have moved and so must print ourselves.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { FndecoError, printable } from "../../../transformer/text/error.js";
import { isError, spanOf, type Outcome, type Report, type Span } from "./report.js";

/** `summary` counts the reports that `--quiet` or `--silent` has taken out of `outcome`, too. */
type Format = (outcome: Outcome, summary: string) => string;

const START: Span = { offset: 0, length: 0, line: 1, column: 1 };
const spanIn = ({ labels }: Report): Span => labels[0]?.span ?? START;
const placeOf = (report: Report): string =>
  `${report.filename}:${spanIn(report).line}:${spanIn(report).column}`;

export const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? "" : "s"}`;

const lineEach = (reports: Report[], line: (report: Report) => string): string =>
  reports.map((report) => `${printable(line(report))}\n`).join("");

const headline = (report: Report): string =>
  `${placeOf(report)}: ${[report.severity, report.code].join(" ").trim()}: ${report.message}`;

function framed(report: Report): string {
  const bytes = readFileSync(report.filename);
  const text = bytes.toString();
  const frames = report.labels.map(({ label, span }) => {
    const start = bytes.toString("utf8", 0, span.offset).length;
    const { frame } = new FndecoError("", text, { start, end: start, code: 0, message: "" });
    const note = label ? ` ${printable(label)}` : "";
    return frame.replace(/^ +\| \s*\^$/m, (caret) => caret + note);
  });
  const help = report.help ? [`help: ${report.help.split("\n").map(printable).join("\n")}`] : [];
  return `${[printable(headline(report)), ...frames, ...help].join("\n")}\n\n`;
}

function endOf(report: Report): Span {
  const { offset, length } = spanIn(report);
  return spanOf(readFileSync(report.filename), offset + length, 0);
}

function annotation(report: Report): string {
  const escaped = (text: string, special: RegExp): string =>
    text.replace(special, encodeURIComponent);
  const [start, end] = [spanIn(report), endOf(report)];
  const properties = Object.entries({
    file: report.filename,
    line: start.line,
    endLine: end.line,
    col: start.column,
    endColumn: end.column,
    title: report.code ?? "oxlint",
  }).map(([key, value]) => `${key}=${escaped(String(value), /[%\r\n:,]/g)}`);
  const message = escaped(`${placeOf(report)}: ${report.message}`, /[%\r\n]/g);
  return `::${isError(report) ? "error" : "warning"} ${properties.join(",")}::${message}`;
}

function byFile(reports: Report[], section: (name: string, own: Report[]) => string): string {
  const files = new Map<string, Report[]>(reports.map(({ filename }) => [filename, []]));
  for (const report of reports) files.get(report.filename)!.push(report);
  return [...files].map(([name, own]) => section(name, own)).join("");
}

const xmlText = (text: string): string =>
  printable(text).replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`);

function element(name: string, attributes: object, content?: string): string {
  const pairs = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${xmlText(`${value}`)}"`,
  );
  return `<${name}${pairs.join("")}${content === undefined ? " />" : `>${content}</${name}>`}`;
}

const xml = (root: string): string => `<?xml version="1.0" encoding="utf-8"?>${root}\n`;
const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

function checkstyleError(report: Report): string {
  const { severity, message, code: source = "" } = report;
  const { line, column } = spanIn(report);
  return element("error", { line, column, severity, message, source });
}

function testSuite(tag: string, name: string, reports: Report[], content: string): string {
  const errors = reports.filter(isError).length;
  return element(
    tag,
    { name, tests: reports.length, failures: reports.length - errors, errors },
    content,
  );
}

function testCase(report: Report): string {
  const { message, code = "" } = report;
  const { line, column } = spanIn(report);
  const text = xmlText(`line ${line}, column ${column}, ${message}`);
  return element(
    "testcase",
    { name: code },
    element(isError(report) ? "error" : "failure", { message }, text),
  );
}

function gitlabIssue(report: Report): object {
  return {
    description: report.message,
    check_name: report.code ?? "",
    fingerprint: createHash("sha256").update(headline(report)).digest("hex").slice(0, 16),
    severity: isError(report) ? "critical" : "major",
    location: {
      path: report.filename,
      lines: { begin: spanIn(report).line, end: endOf(report).line },
    },
  };
}

function sarifResult(report: Report): object {
  const [start, end] = [spanIn(report), endOf(report)];
  const region = {
    startLine: start.line,
    startColumn: start.column,
    endLine: end.line,
    endColumn: end.column,
  };
  const uri = report.filename.split("/").map(encodeURIComponent).join("/");
  return {
    ruleId: report.code,
    level: isError(report) ? "error" : "warning",
    message: { text: report.message },
    locations: [{ physicalLocation: { artifactLocation: { uri }, region } }],
  };
}

function stylishLine(report: Report): string {
  const { line, column } = spanIn(report);
  return `  ${line}:${column}  ${report.severity}  ${report.message}  ${report.code ?? ""}`;
}

function unixLine(report: Report): string {
  const kind = [isError(report) ? "Error" : "Warning", report.code ?? []].flat().join("/");
  return `${placeOf(report)}: ${report.message} [${kind}]`;
}

const problems = ({ length }: Report[]): string =>
  length > 0 ? `\n${counted(length, "problem")}\n` : "";

export const FORMATS: Record<string, Format> = {
  default: ({ diagnostics }, summary) => diagnostics.map(framed).join("") + summary,
  agent: ({ diagnostics }) =>
    lineEach(diagnostics, (each) => headline(each) + (each.help ? ` help: ${each.help}` : "")),
  unix: ({ diagnostics }) => lineEach(diagnostics, unixLine) + problems(diagnostics),
  stylish: ({ diagnostics }) =>
    byFile(diagnostics, (name, own) => `\n${printable(name)}\n${lineEach(own, stylishLine)}`) +
    problems(diagnostics),
  github: ({ diagnostics }, summary) => `${lineEach(diagnostics, annotation)}\n${summary}`,
  json,
  gitlab: ({ diagnostics }) => json(diagnostics.map(gitlabIssue)),
  sarif: ({ diagnostics }) =>
    json({
      version: "2.1.0",
      runs: [{ tool: { driver: { name: "oxlint" } }, results: diagnostics.map(sarifResult) }],
    }),
  checkstyle({ diagnostics }) {
    const files = byFile(diagnostics, (name, own) =>
      element("file", { name }, own.map(checkstyleError).join("")),
    );
    return xml(element("checkstyle", { version: "4.3" }, files));
  },
  junit({ diagnostics }) {
    const suites = byFile(diagnostics, (name, own) =>
      testSuite("testsuite", name, own, own.map(testCase).join("")),
    );
    return xml(testSuite("testsuites", "Oxlint", diagnostics, suites));
  },
};
