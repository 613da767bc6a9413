// A second native server, for the features that need the text as it was written and no types. The
// first cannot answer them: it has one text for each file, and that is the view.
import type { CancellationToken, MessageConnection } from "vscode-jsonrpc/node";
import type * as lsp from "vscode-languageserver-protocol";
import type { StartServer } from "./native-server.js";

export interface Text {
  text: string;
  languageId: string;
}

export class SyntaxServer {
  readonly #start: StartServer;
  readonly #editor: MessageConnection;
  readonly #initialize: lsp.InitializeParams;
  /** One buffer for each language. It is not on disk, so no project is loaded for it. */
  readonly #buffers = new Map<string, string>();
  #server: Promise<MessageConnection> | undefined;
  #settings: object | undefined;
  #version = 0;

  constructor(start: StartServer, editor: MessageConnection, initialize: lsp.InitializeParams) {
    this.#start = start;
    this.#editor = editor;
    this.#initialize = initialize;
  }

  /** The settings that the editor has sent hold the format options. */
  configure(settings: object): void {
    this.#settings = settings;
    this.#server?.then((server) => this.#sendSettings(server)).catch(() => {});
  }

  async ask<Result>(
    method: string,
    params: object,
    { text, languageId }: Text,
    token: CancellationToken,
  ): Promise<Result> {
    const server = await (this.#server ??= this.#connect());
    const uri = `untitled:${languageId}`;
    const textDocument = { uri, version: ++this.#version };
    const known = this.#buffers.get(uri);
    this.#buffers.set(uri, text);
    const sent =
      known === undefined
        ? server.sendNotification("textDocument/didOpen", {
            textDocument: { ...textDocument, languageId, text },
          })
        : known !== text &&
          server.sendNotification("textDocument/didChange", {
            textDocument,
            contentChanges: [{ text }],
          });
    // Visual Studio's own requests name their document under another key.
    const key = "_vs_textDocument" in params ? "_vs_textDocument" : "textDocument";
    const answer = server.sendRequest<Result>(method, { ...params, [key]: { uri } }, token);
    return (await Promise.all([answer, sent]))[0];
  }

  async #connect(): Promise<MessageConnection> {
    const server = this.#start(() => {
      // It holds nothing that the next request cannot send again.
      this.#server = undefined;
      this.#buffers.clear();
      server.dispose();
    });
    server.onRequest((method, params) =>
      method === "workspace/configuration" ? this.#editor.sendRequest(method, params) : null,
    );
    server.listen();
    const { capabilities } = this.#initialize;
    await server.sendRequest("initialize", {
      ...this.#initialize,
      capabilities: {
        ...capabilities,
        // Told that the editor watches, it starts no watcher of its own.
        workspace: {
          ...capabilities.workspace,
          didChangeWatchedFiles: { dynamicRegistration: true },
        },
      },
    });
    await server.sendNotification("initialized", {});
    await this.#sendSettings(server);
    return server;
  }

  async #sendSettings(server: MessageConnection): Promise<void> {
    if (!this.#settings) return;
    await server.sendNotification("workspace/didChangeConfiguration", this.#settings);
  }
}
