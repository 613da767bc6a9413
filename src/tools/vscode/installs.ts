// tsserver loads a plugin once, so it must start again when fndeco comes, goes or changes.
// This polls: VS Code's watcher follows no links, and users exclude node_modules from it.
import { statSync } from "node:fs";
import { dirname, join } from "node:path";
import * as vscode from "vscode";
import { findUpwards } from "../../../transformer/project/files.js";
import { findPackage } from "../../../transformer/project/packages.js";

const POLL_MS = 2000;
const SCRIPT_LANGUAGE = /^(?:java|type)script(?:react)?$/;

export function restartAfterInstalls(): vscode.Disposable {
  /** For each package in which a script has been opened: what tsserver found, and what we last saw. */
  const packages = new Map<string, { served: string; seen: string }>();

  function add({ uri, languageId }: vscode.TextDocument): void {
    const root = vscode.workspace.getWorkspaceFolder(uri);
    if (!root || uri.scheme !== "file" || !SCRIPT_LANGUAGE.test(languageId)) return;
    const manifest = findUpwards(dirname(uri.fsPath), ["package.json"]);
    const folder = manifest ? dirname(manifest) : root.uri.fsPath;
    const stamp = stampOfCopy(folder);
    if (!packages.has(folder)) packages.set(folder, { served: stamp, seen: stamp });
  }

  function poll(): void {
    let isStale = false;
    for (const [folder, state] of packages) {
      const stamp = stampOfCopy(folder);
      // A stamp must be seen twice, since an install may still be under way.
      if (stamp === state.seen && stamp !== state.served) [isStale, state.served] = [true, stamp];
      state.seen = stamp;
    }
    if (isStale) void restartServer();
  }

  vscode.workspace.textDocuments.forEach(add);
  const timer = setInterval(poll, POLL_MS);
  return vscode.Disposable.from(vscode.workspace.onDidOpenTextDocument(add), {
    dispose: () => clearInterval(timer),
  });
}

/** Empty where fndeco is not installed. */
function stampOfCopy(folder: string): string {
  try {
    const copy = findPackage("fndeco", folder);
    return copy ? `${copy} ${statSync(join(copy, "package.json")).mtimeMs}` : "";
  } catch {
    // It has just been removed.
    return "";
  }
}

async function restartServer(): Promise<void> {
  const known = await vscode.commands.getCommands();
  // Each is there only while its server is in charge.
  for (const command of ["typescript.restartTsServer", "typescript.native-preview.restart"]) {
    if (known.includes(command)) await vscode.commands.executeCommand(command);
  }
}
