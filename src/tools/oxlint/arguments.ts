import { UsageError } from "../../../transformer/text/usage-error.js";

/** oxlint's command line, with the flags that we act on ourselves taken out. */
export interface Arguments {
  /** Each with its value, if it has one. */
  flags: string[][];
  paths: string[];
  fixFlags: string[];
  format?: string;
  maxWarnings?: number;
  denyWarnings: boolean;
  quiet: boolean;
  silent: boolean;
  /** False where oxlint only answers a question, such as `--help`. */
  lints: boolean;
}

const TAKES_VALUE =
  /^(?:-[cAWDf]|--(?:config|tsconfig|allow|warn|deny|ignore-(?:path|pattern)|max-warnings|format|debug|threads|report-unused-disable-directives-severity))$/;
const LINTS_NOTHING = /^(?:-[hV]|--(?:help|version|init|rules|print-config|lsp))$/;

export function readArguments(args: readonly string[]): Arguments {
  const read: Arguments = {
    flags: [],
    paths: [],
    fixFlags: [],
    denyWarnings: false,
    quiet: false,
    silent: false,
    lints: true,
  };
  const pending = [...args];
  for (let word = pending.shift(); word !== undefined; word = pending.shift()) {
    if (word === "--") read.paths.push(...pending.splice(0));
    else if (!word.startsWith("-")) read.paths.push(word);
    else {
      const [, name = word, attached] = /^(--[^=]+|-[^-])=?(.*)$/s.exec(word) ?? [];
      const value = TAKES_VALUE.test(name) ? attached || pending.shift() : undefined;
      if (name === "-f" || name === "--format") read.format = value ?? "";
      else if (name === "--max-warnings") read.maxWarnings = countOf(value);
      else if (name === "--deny-warnings") read.denyWarnings = true;
      else if (name === "--quiet") read.quiet = true;
      else if (name === "--silent") read.silent = true;
      else if (name.startsWith("--fix")) read.fixFlags.push(word);
      else if (name === "--debug") read.lints &&= !value?.includes("files");
      else if (LINTS_NOTHING.test(name)) read.lints = false;
      else read.flags.push(value === undefined ? [word] : [name, value]);
    }
  }
  return read;
}

function countOf(value = ""): number {
  if (/^\d+$/.test(value)) return Number(value);
  throw new UsageError(`--max-warnings takes a whole number, not ${JSON.stringify(value)}.`);
}
