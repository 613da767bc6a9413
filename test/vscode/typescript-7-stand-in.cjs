// Stands in for the extension TypeScript 7, which only the Marketplace has. Like it, this starts
// `tsc --lsp` from the workspace's "tsdk" folder or else its own, and has a restart command meanwhile.
// It shows the errors of each file as that is opened, and no more.
const { spawn } = require("node:child_process");
const { existsSync } = require("node:fs");
const { join } = require("node:path");
const vscode = require("vscode");
const { ownCompiler, jsonRpc } = require("./package.json");

exports.activate = async ({ subscriptions }) => {
  const settings = vscode.workspace.getConfiguration("js/ts");
  if (!settings.get("experimental.useTsgo")) return;
  const [{ uri: root }] = vscode.workspace.workspaceFolders;
  const chosen = join(root.fsPath, settings.get("tsdk.path") ?? "", "tsc");
  const child = spawn(existsSync(chosen) ? chosen : ownCompiler, ["--lsp", "--stdio"], {
    cwd: root.fsPath,
  });
  const server = require(jsonRpc).createMessageConnection(child.stdout, child.stdin);
  server.onRequest(() => null);
  server.listen();
  const capabilities = { textDocument: { diagnostic: {} } };
  await server.sendRequest("initialize", { processId: null, rootUri: `${root}`, capabilities });
  await server.sendNotification("initialized", {});

  const problems = vscode.languages.createDiagnosticCollection();
  async function show(document) {
    if (document.languageId !== "typescript") return;
    const { languageId, uri } = document;
    const textDocument = { uri: `${uri}`, languageId, version: 1, text: document.getText() };
    await server.sendNotification("textDocument/didOpen", { textDocument });
    const { items } = await server.sendRequest("textDocument/diagnostic", { textDocument });
    const errors = items.filter(({ severity }) => severity === 1);
    const shown = errors.map(({ range: { start, end }, message, code }) => {
      const range = new vscode.Range(start.line, start.character, end.line, end.character);
      return Object.assign(new vscode.Diagnostic(range, message), { code, source: "native" });
    });
    problems.set(uri, shown);
  }
  subscriptions.push(
    vscode.commands.registerCommand("typescript.native-preview.restart", () => {}),
    vscode.workspace.onDidOpenTextDocument(show),
    { dispose: () => child.kill() },
  );
  vscode.workspace.textDocuments.forEach(show);
};
