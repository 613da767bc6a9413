// For the checkers that run in our own process, with a few of their dependencies' functions wrapped.
import { findVersionProblem } from "../../../transformer/project/typescript.js";
import { UsageError } from "../../../transformer/text/usage-error.js";
import type { InstalledTool } from "./installed-tool.js";

/** Throws unless the tool's TypeScript is one that we can run inside. */
export function requireClassicTypeScript({ require }: InstalledTool, name: string): void {
  let version = "none";
  try {
    ({ version } = require("typescript/package.json") as { version: string });
  } catch {
    // Reported below.
  }
  if (!findVersionProblem(version)) return;
  throw new UsageError(
    `"fndeco ${name}" needs TypeScript 5.6 to 6, and found ${version}. Run "npm install -D typescript@6".`,
  );
}

/** Starts the tool as if it had been called with `args`. It ends the process itself. */
export function startTool({ command, require }: InstalledTool, args: string[]): void {
  process.argv = [process.execPath, command, ...args];
  require(command);
}
