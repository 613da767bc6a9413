// Starts the language server of the project's TypeScript 7.
import { spawn } from "node:child_process";
import fs from "node:fs";
import module from "node:module";
import path from "node:path";
import url from "node:url";
import { createMessageConnection, type MessageConnection } from "vscode-jsonrpc/node";
import { UsageError } from "../../../transformer/text/usage-error.js";

/** Starts one process. `onEnd` is told why it ended. */
export type StartServer = (onEnd: (reason: string) => void) => MessageConnection;

/** The caller adds its handlers to each connection, and then calls `listen`. */
export async function nativeServer(folder: string, flags: string[]): Promise<StartServer> {
  const executable = await findExecutable(folder);
  return (onEnd) => {
    const child = spawn(executable, ["--lsp", ...flags], {
      stdio: ["pipe", "pipe", "inherit"],
      windowsHide: true,
    });
    process.once("exit", () => child.kill());
    child.on("error", ({ message }) => onEnd(`TypeScript's server did not start: ${message}`));
    child.on("exit", (code, signal) =>
      onEnd(`TypeScript's server ended with ${signal ?? `exit code ${code}`}`),
    );
    return createMessageConnection(child.stdout, child.stdin);
  };
}

/**
 * TypeScript's own `tsc` script would keep another Node running for each server. So this calls the
 * private module with which that script finds the executable (lib/getExePath.js, 7.1).
 */
async function findExecutable(folder: string): Promise<string> {
  try {
    const finder = url.pathToFileURL(path.join(folder, "lib", "getExePath.js")).href;
    const { default: find } = (await import(finder)) as { default(modules: object): string };
    return find({ fs, module, path, url });
  } catch (error) {
    throw new UsageError(`cannot find TypeScript's server: ${(error as Error).message}`);
  }
}
