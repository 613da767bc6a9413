import { resolve } from "node:path";
import { findSource } from "../hosts/node/resolve.js";
import { UsageError } from "../../transformer/text/usage-error.js";

/** The absolute path of the file that a command is given. */
export function findFile(command: string, name: string | undefined): string {
  if (name === undefined) throw new UsageError(`name a file: fndeco ${command} FILE`);
  const path = findSource(resolve(name), undefined);
  if (!path) throw new UsageError(`cannot find the file ${JSON.stringify(name)}.`);
  return path;
}
