import { runMain } from "../hosts/node/run-main.js";
import { findFile } from "./file-argument.js";

/** Node's exit code for a flag that it does not know. */
const INVALID_ARGUMENT = 9;

/** Node lists only the flags that NODE_OPTIONS may hold. These are the usual others. */
const MORE_FLAGS = ["--watch", "--watch-path", "--test", "--env-file", "--env-file-if-exists"];

export default async function run(args: string[]): Promise<void> {
  if (/^--?\w/.test(args[0] ?? "")) {
    await (await import("../hosts/node/run-with-flags.js")).runWithFlags(args);
    if (process.exitCode === INVALID_ARGUMENT) await suggestFlags(args);
    return;
  }
  const [name, ...rest] = args.slice(args[0] === "--" ? 1 : 0);
  return runMain(findFile("run", name), rest);
}

/** Node has named the flag, but suggests no other. */
async function suggestFlags(args: string[]): Promise<void> {
  const { didYouMean } = await import("./arguments.js");
  const { allowedNodeEnvironmentFlags: listed } = process;
  for (const arg of args) {
    if (!arg.startsWith("-")) return;
    const [flag] = arg.split("=");
    const isKnown = listed.has(flag) || MORE_FLAGS.includes(flag);
    const hint = !isKnown && didYouMean(flag, [...MORE_FLAGS, ...listed]);
    if (hint) console.error(`fndeco: unknown flag ${JSON.stringify(flag)}.${hint}`);
  }
}
