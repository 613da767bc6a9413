#!/usr/bin/env node
import { ownVersion } from "../../transformer/project/version.js";
import { UsageError } from "../../transformer/text/usage-error.js";
import { COMMANDS, isCommand, type Command } from "./commands.js";

const isHelp = (argument: string | undefined): boolean =>
  argument === "--help" || argument === "-h";

function asksForHelp({ passesOn }: Command, args: string[]): boolean {
  if (passesOn) return passesOn !== "all" && isHelp(args[0]);
  return args.slice(0, args.includes("--") ? args.indexOf("--") : undefined).some(isHelp);
}

async function main([name, ...args]: string[]): Promise<void> {
  if (name === undefined) throw new UsageError('name a command. See "fndeco --help".');
  if (isHelp(name)) return main(["help", ...args.slice(0, 1).filter(isCommand)]);
  if (name === "--version" || name === "-v") return console.log(ownVersion());
  if (!isCommand(name)) throw (await import("./arguments.js")).unknownCommand(name);
  if (asksForHelp(COMMANDS[name], args)) return main(["help", name]);
  const command = (await import(`./${name}.js`)) as { default(args: string[]): unknown };
  await command.default(args);
}

async function fail(error: unknown): Promise<void> {
  (await import("./failure.js")).reportFailure(error);
}

// A reader such as `head` may close the pipe early. A program under `run` decides for itself.
if (process.argv[2] !== "run") {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") void fail(error);
  });
}

main(process.argv.slice(2)).catch(fail);
