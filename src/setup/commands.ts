// Finds the programs that a script of package.json runs.
import type { Range } from "../../transformer/text/range.js";

export interface Command {
  /** The program's name, without its folder. */
  program: string;
  /** Where the script names the program. */
  range: Range;
  /** Without their quotes. */
  args: string[];
  /** It is another program's argument and has no quotes, so it must stay one word. */
  isBare?: boolean;
}

interface Word extends Range {
  text: string;
  /** Where `text` starts in the script: after the quote, if there is one. */
  inner: number;
}

const TOKEN = /([;&|()\n]+)|(?:\\.|"(?:\\.|[^"\\])*"|'[^']*'|[^\s;&|()])+/g;
const ASSIGNMENT = /^\w+=/;

/** Each runs the first of its arguments that is no flag. */
const LAUNCHERS = new Set([
  ...["npx", "pnpx", "bunx", "exec", "x", "cross-env", "env", "env-cmd", "dotenv", "time"],
  ...["if", "then", "else", "do", "!", "{"],
]);
/** Each runs the script of that name, if there is one, and else the program. */
const MANAGERS = new Set(["npm", "pnpm", "yarn", "bun"]);
const FLAGS_WITH_VALUE = /^(?:-[cefnp]|--(?:package|names|prefix(?:-colors)?))$/;
/** With one of these, a manager runs a script of another package. */
const ELSEWHERE = /^(?:-[CFrw]|--(?:recursive|filter|workspaces?|ws|dir|cwd|prefix))(?:=|$)/;
/** A program and a flag of it, after which comes a script of its own. */
const TAKES_SCRIPT = /^(?:(?:(?:ba|z)?sh|npx) -c|nodemon (?:-x|--exec)|\S+ --onSuccess)$/;

export function commandsOf(script: string, scriptNames: string[], offset = 0): Command[] {
  const lines: Word[][] = [[]];
  for (const { 0: raw, 1: separator, index } of script.matchAll(TOKEN)) {
    const isQuoted = /^(["']).*\1$/s.test(raw);
    const start = offset + index;
    const text = isQuoted ? raw.slice(1, -1) : raw;
    if (separator) lines.push([]);
    else lines.at(-1)!.push({ text, start, end: start + raw.length, inner: start + +isQuoted });
  }
  return lines.flatMap((words) => commandsIn(words, scriptNames));
}

function commandsIn(words: Word[], scriptNames: string[]): Command[] {
  const [first, ...rest] = words;
  if (!first) return [];
  if (ASSIGNMENT.test(first.text)) return commandsIn(rest, scriptNames);
  const program = first.text.replace(/^.*[\\/]/, "").replace(/(?<=.)@.*|\.(?:cmd|exe)$/, "");
  const before = (index: number) => rest[index - 1]?.text ?? "";
  const operands = rest.filter(
    ({ text }, index) => !text.startsWith("-") && !FLAGS_WITH_VALUE.test(before(index)),
  );
  const own = { program, range: first, args: rest.map(({ text }) => text) };

  const isOwnProgram =
    !scriptNames.includes(operands[0]?.text) &&
    !own.args.slice(0, rest.indexOf(operands[0])).some((arg) => ELSEWHERE.test(arg));
  if (operands.length > 0 && (LAUNCHERS.has(program) || (MANAGERS.has(program) && isOwnProgram))) {
    return [own, ...commandsIn(rest.slice(rest.indexOf(operands[0])), scriptNames)];
  }
  const scripts =
    program === "concurrently" || program === "cross-env-shell"
      ? operands
      : rest.filter((_, index) => TAKES_SCRIPT.test(`${program} ${before(index)}`));
  const inner = scripts.flatMap((word) =>
    commandsOf(word.text, scriptNames, word.inner)
      // Quotes within these quotes would need escapes that differ from shell to shell.
      .filter(({ isBare }) => !isBare)
      .map((command) => ({ ...command, isBare: word.inner === word.start })),
  );
  return [own, ...inner];
}

/** The value of a flag, given as `--flag value` or `--flag=value`. */
export function flagValue({ args }: Command, ...flags: string[]): string | undefined {
  const words = args.flatMap((word) => (word.startsWith("-") ? word.split(/=(.*)/, 2) : word));
  const index = words.findIndex((word) => flags.includes(word));
  return index < 0 ? undefined : words[index + 1];
}
