// The VS Code extension. Most of it is manifest.json, which hands server-plugin.ts to tsserver.
// That needs this file too: VS Code keeps an extension out of untrusted workspaces only if it has a `main`.
import type * as vscode from "vscode";
import { restartAfterInstalls } from "./installs.js";
import { reportBareNativeServer } from "./native-server.js";

export function activate({ subscriptions, workspaceState }: vscode.ExtensionContext): void {
  subscriptions.push(restartAfterInstalls(), reportBareNativeServer(workspaceState));
}
