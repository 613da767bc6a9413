// The extension TypeScript 7 takes no plugins, and tells nobody which server it has started.
// So we go by the symptom: without `fndeco lsp` in front, that server rejects each decorator.
import { dirname, relative } from "node:path";
import * as vscode from "vscode";
import { findPackage } from "../../../transformer/project/packages.js";
import { launcherFor } from "./launcher.js";

const DECORATORS_NOT_VALID = 1206;
const WAS_REPORTED = "saidThatNativeServerIsBare";
const USE_SERVER = "Use fndeco lsp";
const USE_PLUGIN = "Use the plugin";

export function reportBareNativeServer(state: vscode.Memento): vscode.Disposable {
  async function check(document: vscode.TextDocument): Promise<void> {
    if (state.get(WAS_REPORTED) || !rejectsDecorator(document)) return;
    const folder = dirname(document.uri.fsPath);
    if (!findPackage("fndeco", folder) || !(await isNativeServerInCharge())) return;
    // Another file may have come first while we asked.
    if (state.get(WAS_REPORTED)) return;
    void state.update(WAS_REPORTED, true);
    await offerCure(launcherFor(folder));
  }

  const checkAll = (): void => vscode.workspace.textDocuments.forEach((each) => void check(each));
  checkAll();
  return vscode.languages.onDidChangeDiagnostics(checkAll);
}

function rejectsDecorator(document: vscode.TextDocument): boolean {
  const { uri } = document;
  if (uri.scheme !== "file" || !vscode.workspace.getWorkspaceFolder(uri)) return false;
  return vscode.languages.getDiagnostics(uri).some(({ code, range }) => {
    if (Number(typeof code === "object" ? code.value : code) !== DECORATORS_NOT_VALID) return false;
    // A parameter's decorator gets the same error, and rightly.
    return !/[(,]\s*$/.test(document.getText().slice(0, document.offsetAt(range.start)));
  });
}

async function isNativeServerInCharge(): Promise<boolean> {
  return (await vscode.commands.getCommands()).includes("typescript.native-preview.restart");
}

async function offerCure(launcher: string | undefined): Promise<void> {
  const plugin = `"${USE_PLUGIN}" turns TypeScript 7 off for this workspace's editor. Your build stays as it is.`;
  const server = `Choose "${USE_SERVER}", and allow the workspace's version if you are asked.`;
  // Only an error stays on the screen until it is answered.
  const choice = await vscode.window.showErrorMessage(
    `TypeScript 7 is running without fndeco, so each decorator is an error. ` +
      (launcher ? `${server} ${plugin}` : plugin),
    ...(launcher ? [USE_SERVER, USE_PLUGIN] : [USE_PLUGIN]),
  );
  if (!choice) return;
  const [key, value] =
    choice === USE_SERVER
      ? ["tsdk.path", relative(settingsFolder(), launcher!)]
      : ["experimental.useTsgo", false];
  await vscode.workspace
    .getConfiguration("js/ts")
    .update(key, value, vscode.ConfigurationTarget.Workspace);
  // TypeScript 7 reads the path, and asks about it, only as it starts.
  await vscode.commands.executeCommand("workbench.action.reloadWindow");
}

/** The folder from which a path in the workspace's settings counts. */
function settingsFolder(): string {
  const { workspaceFile, workspaceFolders } = vscode.workspace;
  if (workspaceFile?.scheme === "file") return dirname(workspaceFile.fsPath);
  return workspaceFolders![0].uri.fsPath;
}
