// `fndeco oxlint`. oxlint cannot parse a decorated function, and has no place for another parser.
import { spawnSync } from "node:child_process";
import { UsageError } from "../../../transformer/text/usage-error.js";
import { installedTool } from "../shared/installed-tool.js";
import { readArguments, type Arguments } from "./arguments.js";
import { readDecorated } from "./decorated-file.js";
import { counted, FORMATS } from "./formats.js";
import { lintCopies, type Ask } from "./lint-copies.js";
import { isReadableFile } from "./mirror.js";
import { isError, type Outcome, type Report } from "./report.js";

/** The `options` of oxlint's config. */
interface Options {
  denyWarnings?: boolean;
  maxWarnings?: number;
  typeAware?: boolean;
  typeCheck?: boolean;
}

/** oxlint has stopped before linting. The message is what it printed. */
class Failure extends Error {}

/** Lints with the project's oxlint, and gives the exit code. */
export function runOxlint(words: string[]): number {
  const { command } = installedTool("oxlint");
  const run = (args: string[], cwd?: string) =>
    spawnSync(process.execPath, [command, ...args], { cwd, encoding: "utf8", maxBuffer: Infinity });
  const ask: Ask = (args, folder) => {
    const { stdout, stderr } = run(args, folder);
    try {
      // A notice may come first.
      return JSON.parse(stdout.slice(stdout.search(/^[{[]/m)));
    } catch {
      throw new Failure(stdout + stderr);
    }
  };

  const args = readArguments(words);
  const flags = args.flags.flat();
  const listing = args.lints ? run([...flags, "--debug=files", "--", ...args.paths]) : undefined;
  const files = listing?.status === 0 ? listing.stdout.split(/\r?\n/).filter(isReadableFile) : [];
  const decorated = files.flatMap((name) => readDecorated(name) ?? []);
  if (decorated.length === 0) {
    return spawnSync(process.execPath, [command, ...words], { stdio: "inherit" }).status ?? 1;
  }

  const format = args.format ?? (process.env.GITHUB_ACTIONS === "true" ? "github" : "default");
  if (!Object.hasOwn(FORMATS, format)) {
    const known = Object.keys(FORMATS).join(", ");
    throw new UsageError(`unknown format ${JSON.stringify(format)}. Use one of ${known}.`);
  }
  try {
    const options = ask<{ options?: Options }>([...flags, "--print-config"]).options ?? {};
    const isTypeAware = Boolean(
      options.typeAware || options.typeCheck || flags.some((flag) => flag.startsWith("--type-")),
    );
    return print(lintCopies({ ask, args, files, decorated, isTypeAware }), format, args, options);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    process.stderr.write(error.message);
    return 1;
  }
}

/** Gives the exit code, by oxlint's rules but from the reports that are left. */
function print(outcome: Outcome, format: string, args: Arguments, options: Options): number {
  const errors = outcome.diagnostics.filter(isError);
  const warnings = outcome.diagnostics.length - errors.length;
  const isOverLimit = warnings > (args.maxWarnings ?? options.maxWarnings ?? Infinity);
  const summary =
    `Found ${counted(warnings, "warning")} and ${counted(errors.length, "error")}.\n` +
    (isOverLimit ? `Exceeded maximum number of warnings. Found ${warnings}.\n` : "");

  const shown = args.silent ? [] : args.quiet ? errors : outcome.diagnostics;
  process.stdout.write(
    FORMATS[format]({ ...outcome, diagnostics: shown.toSorted(byPlace) }, summary),
  );
  const isDenied = warnings > 0 && (args.denyWarnings || options.denyWarnings);
  return errors.length > 0 || isOverLimit || isDenied ? 1 : 0;
}

function byPlace(a: Report, b: Report): number {
  if (a.filename !== b.filename) return a.filename < b.filename ? -1 : 1;
  return (a.labels[0]?.span.offset ?? 0) - (b.labels[0]?.span.offset ?? 0);
}
