#!/usr/bin/env node
import { FndecoError, printable } from "../../transformer/text/error.js";
import { ownVersion } from "../../transformer/project/version.js";
import { UsageError } from "../../transformer/text/usage-error.js";

const HELP = `Python-style decorators on plain functions, for TypeScript.

Usage:
  fndeco run FILE [ARGUMENTS...]   Run a file with no build step.
  fndeco print FILE                Show a file with its decorators applied.
  fndeco tsc [FLAGS...]            Check and compile with the project's TypeScript.

Options:
  -h, --help                       Show this text. "fndeco tsc --help" lists the compiler's flags.
  -v, --version                    Show the version of fndeco.`;

const isHelp = (argument: string | undefined): boolean =>
  argument === "--help" || argument === "-h";

// Each command loads only its own code.
async function main([command, ...args]: string[]): Promise<void> {
  const takesFile = command === "run" || command === "print";
  if (isHelp(command) || (takesFile && isHelp(args[0]))) return console.log(HELP);
  if (command === "--version" || command === "-v") return console.log(ownVersion());
  if (command === "run") {
    const { path, rest } = (await import("./file-argument.js")).takeFile("run", args);
    return (await import("../hosts/node/run-main.js")).runMain(path, rest);
  }
  if (command === "print") return (await import("./print.js")).print(args);
  if (command === "tsc") return (await import("./tsc.js")).tsc(args);
  if (command === undefined) throw new UsageError('name a command. See "fndeco --help".');
  const kind = command.startsWith("-") ? "flag" : "command";
  throw new UsageError(`unknown ${kind} ${JSON.stringify(command)}. See "fndeco --help".`);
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
