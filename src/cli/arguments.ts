// Reads a command's flags and operands, and says what a misspelt word may have meant.
import { parseArgs } from "node:util";
import { diffChars } from "diff";
import { UsageError } from "../../transformer/text/usage-error.js";
import { COMMANDS, type Command, type CommandName } from "./commands.js";

export interface Arguments {
  /** By the long name, without dashes. */
  flags: Record<string, string | true | undefined>;
  operands: string[];
}

/** The share of their letters that two words must have in common, in order. */
const LEAST_LIKENESS = 0.6;

export function readArguments(name: CommandName, args: string[], mostOperands = 0): Arguments {
  const { flags: known = {} }: Command = COMMANDS[name];
  const options = Object.fromEntries(
    Object.entries(known).map(([flag, { short, choices }]) => [
      flag,
      { type: choices ? "string" : "boolean", ...(short && { short }) } as const,
    ]),
  );
  const names = [...Object.keys(known), "help"].map((flag) => `--${flag}`);
  const mistake = (text: string) => new UsageError(`${text} See "fndeco help ${name}".`);

  const read: Arguments = { flags: {}, operands: [] };
  // In strict mode Node would throw errors in words of its own.
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind === "positional") read.operands.push(token.value);
    if (token.kind !== "option") continue;
    if (!Object.hasOwn(known, token.name)) {
      const [given] = args[token.index].split("=");
      throw mistake(`unknown flag ${JSON.stringify(given)}.${didYouMean(given, names)}`);
    }
    const { value, rawName } = token;
    const { choices } = known[token.name];
    if (choices ? !choices.includes(value ?? "") : value !== undefined) {
      const wanted = choices?.map((each) => `"${each}"`).join(" or ") ?? "no value";
      const got = value === undefined ? "" : `, but got ${JSON.stringify(value)}`;
      throw mistake(`${rawName} takes ${wanted}${got}.${didYouMean(value ?? "", choices ?? [])}`);
    }
    read.flags[token.name] = value ?? true;
  }

  const extra = read.operands[mostOperands];
  if (extra === undefined) return read;
  const wanted = mostOperands === 0 ? "no arguments" : "one argument";
  throw mistake(
    `${name} takes ${wanted}, but got ${JSON.stringify(extra)}.${didYouMean(extra, names)}`,
  );
}

export function unknownCommand(given: string): UsageError {
  const kind = given.startsWith("-") ? "flag" : "command";
  const flags = kind === "flag" ? ["--help", "--version"] : ["--version"];
  const hint = didYouMean(given, [...flags, ...Object.keys(COMMANDS)]);
  return new UsageError(`unknown ${kind} ${JSON.stringify(given)}.${hint} See "fndeco --help".`);
}

/** A sentence to append, with a space before it. Empty where no name is close. */
export function didYouMean(given: string, names: readonly string[]): string {
  const [best] = names
    .map((name) => ({ name, likeness: likenessOf(given, name) }))
    .sort((a, b) => b.likeness - a.likeness);
  return best?.likeness >= LEAST_LIKENESS ? ` Did you mean "${best.name}"?` : "";
}

function likenessOf(...words: [string, string]): number {
  const [one, other] = words.map((word) => word.replace(/^-+/, "").toLowerCase());
  const parts = diffChars(one, other, { maxEditLength: other.length * 2 }) ?? [];
  const shared = parts.filter(({ added, removed }) => !added && !removed);
  return (2 * shared.reduce((sum, { count }) => sum + count, 0)) / (one.length + other.length);
}
