// The files that are open in the native server. It has no request that opens several, and each
// `didOpen` walks all that are open already (internal/project/session.go, 7.1).
import type * as lsp from "vscode-languageserver-protocol";

/** The server shows that it is alive, and catches up, after this many files. */
const BATCH = 100;

export interface Served {
  uri: string;
  languageId: string;
  /** The text under which the native server has it open. */
  served?: string;
}

export interface Channel {
  notifyServer(method: string, params: object): void;
  /** Ends once the server has taken in every earlier message. */
  settle(anyOpenUri: string): Promise<void>;
}

export class ServedTexts {
  /** Grows whenever the native server gets another text. */
  revision = 0;
  readonly #channel: Channel;

  constructor(channel: Channel) {
    this.#channel = channel;
  }

  /** Without a text, the server reads the disk. */
  set(file: Served, text: string | undefined): void {
    const { uri, languageId, served } = file;
    if (text === served) return;
    file.served = text;
    const version = ++this.revision;
    const notify = (event: string, textDocument: Partial<lsp.TextDocumentItem>, more?: object) =>
      this.#channel.notifyServer(`textDocument/${event}`, { textDocument, ...more });
    if (text === undefined) notify("didClose", { uri });
    else if (served === undefined) notify("didOpen", { uri, languageId, version, text });
    else notify("didChange", { uri, version }, { contentChanges: [{ text }] });
  }

  /**
   * Opens files under the text that they have on disk. A file that opens with another text costs a
   * new program, but changes to open files wait for the next request and share one.
   */
  async openAsWritten(files: (readonly [file: Served, text: string])[]): Promise<void> {
    for (const [index, [file, text]] of files.entries()) {
      this.set(file, text);
      if ((index + 1) % BATCH === 0) await this.#channel.settle(file.uri);
    }
  }
}
