#!/usr/bin/env node
import { FndecoError, printable } from "../../transformer/text/error.js";
import { ownVersion } from "../../transformer/project/version.js";
import { UsageError } from "../../transformer/text/usage-error.js";

interface Command {
  usage: string;
  summary: string;
  /** Its arguments, `--help` too, go to the tool of that name. */
  wrapsTool?: true;
}

/** Each is the default export of the file of its name, which loads only when it is called. */
const COMMANDS: Record<string, Command> = {
  init: { usage: "[--yes]", summary: "Set up the project's tools." },
  doctor: { usage: "", summary: "Say which of the project's tools are set up." },
  run: {
    usage: "FILE [ARGUMENTS...]",
    summary: "Run a file with no build step. --watch and Node's flags go first.",
  },
  print: { usage: "FILE", summary: "Show a file with its decorators applied." },
  tsc: {
    usage: "[FLAGS...]",
    summary: "Check and compile with the project's TypeScript.",
    wrapsTool: true,
  },
  tsgo: {
    usage: "[FLAGS...]",
    summary: "The same, with the project's TypeScript 7.",
    wrapsTool: true,
  },
  "vue-tsc": { usage: "[FLAGS...]", summary: "Check with the project's vue-tsc.", wrapsTool: true },
  "svelte-check": {
    usage: "[FLAGS...]",
    summary: "Check with the project's svelte-check.",
    wrapsTool: true,
  },
  oxlint: { usage: "[FLAGS...]", summary: "Lint with the project's oxlint.", wrapsTool: true },
  lsp: { usage: "--stdio", summary: "Serve an editor, on TypeScript 7." },
};

const row = (left: string, right: string): string => `  ${left.padEnd(33)}${right}`;

const HELP = `Python-style decorators on plain functions, for TypeScript.

Usage:
${Object.entries(COMMANDS)
  .map(([name, { usage, summary }]) => row(`fndeco ${name} ${usage}`, summary))
  .join("\n")}

Options:
${row("-h, --help", `Show this text. "fndeco tsc --help" lists the compiler's flags.`)}
${row("-v, --version", "Show the version of fndeco.")}`;

const isHelp = (argument: string | undefined): boolean =>
  argument === "--help" || argument === "-h";

async function main([name, ...args]: string[]): Promise<void> {
  if (name === undefined) throw new UsageError('name a command. See "fndeco --help".');
  if (isHelp(name)) return console.log(HELP);
  if (name === "--version" || name === "-v") return console.log(ownVersion());
  if (!Object.hasOwn(COMMANDS, name)) {
    const kind = name.startsWith("-") ? "flag" : "command";
    throw new UsageError(`unknown ${kind} ${JSON.stringify(name)}. See "fndeco --help".`);
  }
  if (isHelp(args[0]) && !COMMANDS[name].wrapsTool) return console.log(HELP);
  const command = (await import(`./${name}.js`)) as { default(args: string[]): unknown };
  await command.default(args);
}

// A reader such as `head` may close the pipe early. A program under `run` decides for itself.
if (process.argv[2] !== "run") {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
}

main(process.argv.slice(2)).catch((error: unknown) => {
  if (error instanceof FndecoError) console.error(error.message);
  else if (error instanceof UsageError) console.error(`fndeco: ${printable(error.message)}`);
  else throw error;
  process.exitCode = 1;
});
