// The life of `fndeco lsp`: it ends when the editor or the native server does, and says why.
import { createMessageConnection } from "vscode-jsonrpc/node";
import { MessageType } from "vscode-languageserver-protocol";
import { nativeServer } from "./native-server.js";
import { Session } from "./session.js";

/** Serves the editor on standard input and output. `flags` are for the native server. */
export async function serve(typescriptFolder: string, flags: string[]): Promise<void> {
  const startServer = await nativeServer(typescriptFolder, flags);
  const editor = createMessageConnection(process.stdin, process.stdout);
  const exitCode = (): number => (session.isShutDown ? 0 : 1);
  let isEnding = false;

  function end(reason: string, exitCode: number): void {
    if (isEnding) return;
    isEnding = true;
    process.stderr.write(`fndeco: ${reason}.\n`, () => process.exit(exitCode));
  }

  const server = startServer((reason) => {
    if (isEnding || session.isShutDown) return end(reason, exitCode());
    // Few users see the log.
    const shown = { type: MessageType.Error, message: `fndeco: ${reason}.` };
    const stop = () => end(reason, 1);
    editor.sendNotification("window/showMessage", shown).then(stop, stop);
  });
  const session = new Session({ editor, server, startServer, typescriptFolder });

  editor.onNotification("exit", () => end("the editor asked the server to exit", exitCode()));
  editor.onClose(() => end("the editor closed the connection", exitCode()));
  editor.onError(([{ message }]) => end(`the connection to the editor failed: ${message}`, 1));
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(signal, () => end(`stopped by ${signal}`, exitCode()));
  }
  server.listen();
  editor.listen();
}
