import { resolve } from "node:path";
import { findSource } from "../hosts/node/resolve.js";
import { UsageError } from "../../transformer/text/usage-error.js";

/** The absolute path of the file that a command's arguments start with, and the arguments after. */
export function takeFile(command: string, args: string[]): { path: string; rest: string[] } {
  const isEscaped = args[0] === "--";
  const [name, ...rest] = args.slice(isEscaped ? 1 : 0);
  if (name === undefined) throw new UsageError(`name a file: fndeco ${command} FILE`);
  if (!isEscaped && name.startsWith("-")) {
    throw new UsageError(`unknown flag ${JSON.stringify(name)}. See "fndeco --help".`);
  }
  const path = findSource(resolve(name), undefined);
  if (!path) throw new UsageError(`cannot find the file ${JSON.stringify(name)}.`);
  return { path, rest };
}
