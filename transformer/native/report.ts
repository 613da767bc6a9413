// Prints as tsc does. The API formats diagnostics, but neither the summary nor a status line.
import { relative, sep } from "node:path";
import { ERROR_CATEGORY, type Api, type ApiModule, type Diagnostic, type Options } from "./api.js";

/** What came of one project. */
export interface Outcome {
  status: number;
  diagnostics: Diagnostic[];
  emitted: string[];
  /** Only where the options ask for a list. */
  sourceFiles?: string[];
}

const CLEAR_SCREEN = "\x1b[2J\x1b[3J\x1b[H";

const grey = (text: string): string => `\x1b[90m${text}\x1b[0m`;

export function displayPath(path: string): string {
  return relative(".", path).replaceAll(sep, "/");
}

function isPretty(option: unknown): boolean {
  const { FORCE_COLOR, NO_COLOR } = process.env;
  return Boolean(option ?? (FORCE_COLOR || (!NO_COLOR && process.stdout.isTTY)));
}

export class Reporter {
  readonly #module: ApiModule;
  readonly #host: Api;
  readonly #isPretty: boolean;
  readonly #isQuiet: boolean;
  readonly #errors: Diagnostic[] = [];

  constructor(module: ApiModule, host: Api, { pretty, quiet }: Options) {
    this.#module = module;
    this.#host = host;
    this.#isPretty = isPretty(pretty);
    this.#isQuiet = Boolean(quiet);
  }

  outcome({ diagnostics, emitted, sourceFiles = [] }: Outcome, options: Options): void {
    for (const diagnostic of diagnostics) {
      if (diagnostic.category === ERROR_CATEGORY) this.#errors.push(diagnostic);
      this.#say(
        this.#isPretty
          ? `${this.#module.formatDiagnosticsWithColorAndContext([diagnostic], this.#host)}\n`
          : this.#module.formatDiagnostics([diagnostic], this.#host),
      );
    }
    const listed = options.listEmittedFiles ? emitted.map((path) => `TSFILE: ${path}`) : [];
    for (const line of [...listed, ...sourceFiles]) process.stdout.write(`${line}\n`);
  }

  /** A line of `--build --verbose`. */
  status(message: string): void {
    this.#say(this.#timed(message));
  }

  /** A line of `--watch`, which `--quiet` does not silence. */
  watchStatus(message: string, clearsScreen = false): void {
    process.stdout.write((clearsScreen ? CLEAR_SCREEN : "") + this.#timed(message));
  }

  get errorCount(): number {
    return this.#errors.length;
  }

  /** In the native tsc, the `pretty` of a tsconfig governs this part only. */
  summary({ pretty }: Options): void {
    const count = this.#errors.length;
    if (!isPretty(pretty) || count === 0) return;
    const byFile = new Map<string, { place: string; errors: number }>();
    for (const { fileName, startPosition } of this.#errors) {
      if (!fileName || !startPosition) continue;
      const place = displayPath(fileName) + grey(`:${startPosition.line + 1}`);
      const row = byFile.get(fileName) ?? { place, errors: 0 };
      byFile.set(fileName, { ...row, errors: row.errors + 1 });
    }
    const rows = [...byFile.keys()].sort().map((fileName) => byFile.get(fileName)!);

    const found = `\nFound ${count} ${count === 1 ? "error" : "errors"}`;
    if (rows.length === 0) return this.#say(`${found}.\n\n`);
    if (rows.length === 1) {
      const where = count === 1 ? "in" : "in the same file, starting at:";
      return this.#say(`${found} ${where} ${rows[0].place}\n\n`);
    }
    const table = rows.map(({ place, errors }) => `${String(errors).padStart(6)}  ${place}\n`);
    this.#say(`${found} in ${rows.length} files.\n\nErrors  Files\n${table.join("")}\n`);
  }

  #timed(message: string): string {
    const time = new Date().toLocaleTimeString("en-US", { hour12: true, ...TWO_DIGITS });
    const clock = time.replace(/\s/, " ");
    return `${this.#isPretty ? `[${grey(clock)}]` : `${clock} -`} ${message}\n\n`;
  }

  #say(text: string): void {
    if (!this.#isQuiet) process.stdout.write(text);
  }
}

const TWO_DIGITS = { hour: "2-digit", minute: "2-digit", second: "2-digit" } as const;
