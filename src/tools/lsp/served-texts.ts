// The files that are open in the native server. In 7.1 it takes one `didOpen` at a time
// (internal/project/session.go), and for each it walks all that are open already
// (`createOverlayDirectories` in overlayfs.go, `cleanupConfiguredProjects` in
// projectcollectionbuilder.go). Its API takes many texts at once, but only into a private snapshot,
// which answers none of the editor's requests.
import { setImmediate } from "node:timers/promises";
import type * as lsp from "vscode-languageserver-protocol";

/** After this many files we wait for the server, which tells the watchdog that it is alive. */
const BATCH = 100;

export const SET_LOG_LEVEL = "custom/setLogVerbosity";
/** The server numbers them as VS Code does. It starts at `info`. */
const LogLevel = { info: 3, warning: 4 };

export interface ServedFile {
  uri: string;
  languageId: string;
  /** The text under which the native server has it open. */
  served?: string;
}

export interface Channel {
  notifyServer(method: string, params: object): void;
  /** Ends once the server has taken in every earlier message. */
  waitForServer(anyOpenUri: string): Promise<void>;
}

export class ServedTexts {
  /** Grows whenever the native server gets another text. */
  revision = 0;
  /** The level of the server's log, if the editor has chosen one. */
  logLevel: number | undefined;
  readonly #channel: Channel;

  constructor(channel: Channel) {
    this.#channel = channel;
  }

  /** Without a text, the server reads the disk. */
  set(file: ServedFile, text: string | undefined): void {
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
   * Opens each file for which `prepare` gives its text on disk, and then has `serve` set the real
   * texts. A file that opens with another text costs a new program, but changes to open files wait
   * for the next request and share one.
   */
  async openMany<File extends ServedFile>(
    files: File[],
    prepare: (file: File) => string | undefined,
    serve: (file: File) => void,
  ): Promise<void> {
    // The server would log some thirty lines for each file, and we would pass them all on.
    const mutesLog = files.length > BATCH && (this.logLevel ?? LogLevel.info) === LogLevel.info;
    if (mutesLog) this.#channel.notifyServer(SET_LOG_LEVEL, { verbosity: LogLevel.warning });
    try {
      let count = 0;
      for (const file of files) {
        const text = prepare(file);
        if (text === undefined) continue;
        this.set(file, text);
        // Lets the message go out, so that the server works while we prepare the next.
        await (++count % BATCH === 0 ? this.#channel.waitForServer(file.uri) : setImmediate());
      }
    } finally {
      files.forEach((file) => serve(file));
      if (mutesLog) this.#channel.notifyServer(SET_LOG_LEVEL, { verbosity: LogLevel.info });
    }
  }
}
