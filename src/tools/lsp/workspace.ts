// Decides which text the native server has for each file. It takes no plugin, but prefers an open
// file's text to the disk's. So every decorated file of its programs is kept open, as its view.
import { statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type * as lsp from "vscode-languageserver-protocol";
import { readIfPresent } from "../../../transformer/project/read-source.js";
import { loadTypeScript } from "../../../transformer/project/typescript.js";
import { mayHaveDecorators } from "../../../transformer/syntax/at-sign.js";
import { isJavaScript, SOURCE_FILE } from "../../../transformer/text/file-kind.js";
import { strictnessKey, type Strictness } from "../../../transformer/views/strictness.js";
import { Document, mayBeDecorated } from "../shared/document.js";
import { DecoratedFile, Documents, keyOf, pathOf } from "./documents.js";
import { Positions } from "./positions.js";
import type { Programs } from "./programs.js";

const EXTENSIONS: Record<string, string | undefined> = {
  typescript: ".ts",
  typescriptreact: ".tsx",
  javascript: ".js",
  javascriptreact: ".jsx",
};

interface Source {
  uri: string;
  /** Its extension picks the syntax. */
  fileName: string;
  languageId: string;
  /** The editor's text, while the editor has the file open. */
  buffer?: string;
  /** Tells whether the file on disk has changed since it was read. */
  stamp?: string;
  strictness?: Strictness;
  /** The text under which the native server has it open. */
  served?: string;
}

interface Host {
  programs: Programs;
  notifyServer(method: string, params: object): void;
  warn(message: string): void;
}

export class Workspace {
  /** Grows whenever the native server gets another text. */
  revision = 0;
  /** Whether the editor reports changes on disk. If not, every request looks for them. */
  isWatched = false;
  readonly #host: Host;
  readonly #sources = new Map<string, Source>();
  readonly #decorated = new Map<string, DecoratedFile>();
  /** By the native server's name for the file. Spares a conversion for each file at each keystroke. */
  readonly #listed = new Map<string, Source | undefined>();
  #documents: Documents | undefined;
  #listedAt: number | undefined;

  constructor(host: Host) {
    this.#host = host;
  }

  get documents(): Documents {
    return (this.#documents ??= new Documents(new Map(this.#decorated)));
  }

  /** The text of any file, as the native server sees it. */
  textOf(uri: string): string | undefined {
    return this.#sources.get(keyOf(uri))?.served ?? readIfPresent(keyOf(uri));
  }

  open({ uri, languageId, text }: lsp.TextDocumentItem): void {
    const source = this.#sourceFor(uri, languageId);
    source.buffer = text;
    this.#serve(source);
  }

  change({ textDocument, contentChanges }: lsp.DidChangeTextDocumentParams): void {
    const source = this.#sources.get(keyOf(textDocument.uri));
    if (source?.buffer === undefined) return;
    source.buffer = contentChanges.reduce(applyChange, source.buffer);
    this.#serve(source);
  }

  close({ uri }: lsp.TextDocumentIdentifier): void {
    const source = this.#sources.get(keyOf(uri));
    if (!source) return;
    source.buffer = undefined;
    this.#serve(source);
  }

  /** Reads the closed files that have changed. True if the native server got another text. */
  checkDisk(): boolean {
    const { revision } = this;
    this.#listedAt = undefined;
    for (const source of this.#sources.values()) {
      if (source.buffer === undefined && source.stamp !== stampOf(source)) this.#serve(source);
    }
    return this.revision !== revision;
  }

  /** Makes the views current, before a request. */
  async catchUp(): Promise<void> {
    if (!this.isWatched) this.checkDisk();
    if (this.#listedAt !== this.revision) await this.discover();
  }

  /** Serves the decorated files that are new to the programs. Opening one may load more projects. */
  async discover(): Promise<void> {
    do {
      this.#listedAt = this.revision;
      for (const [name, strictness] of await this.#programFiles()) {
        const source = this.#sourceNamed(name);
        const known = source?.strictness;
        if (!source || (known && strictnessKey(known) === strictnessKey(strictness))) continue;
        source.strictness = strictness;
        this.#serve(source);
      }
    } while (this.#listedAt !== this.revision);
  }

  async #programFiles(): Promise<Iterable<[string, Strictness]>> {
    const open = [...this.#sources.values()].find(
      ({ served, fileName }) => served !== undefined && SOURCE_FILE.test(fileName),
    );
    try {
      return open ? await this.#host.programs.files(open.uri) : [];
    } catch (error) {
      const reason = (error as Error).message;
      this.#host.warn(
        `cannot list the project's files, so closed ones stay undecorated: ${reason}`,
      );
      return [];
    }
  }

  #sourceNamed(name: string): Source | undefined {
    if (!this.#listed.has(name)) {
      // The server names a buffer that is not on disk by a path that starts with `^`.
      const isSource = mayBeDecorated(name) && !name.startsWith("^");
      this.#listed.set(name, isSource ? this.#sourceFor(pathToFileURL(name).href) : undefined);
    }
    return this.#listed.get(name);
  }

  #sourceFor(uri: string, languageId = languageOf(uri)): Source {
    const fileName = pathOf(uri) ?? `buffer${EXTENSIONS[languageId] ?? ""}`;
    const source = this.#sources.get(keyOf(uri)) ?? { uri, fileName, languageId };
    this.#sources.set(keyOf(uri), source);
    if (source.served === undefined) Object.assign(source, { uri, fileName, languageId });
    return source;
  }

  #serve(source: Source): void {
    const { uri, languageId, buffer, served } = source;
    const document = this.#read(source);
    if (document) this.#decorated.set(keyOf(uri), new DecoratedFile(document, languageId));
    if (document || this.#decorated.delete(keyOf(uri))) this.#documents = undefined;

    const text = (source.served = document?.view.mapped.text ?? buffer);
    if (text === served) return;
    const version = ++this.revision;
    const notify = (event: string, params: object) =>
      this.#host.notifyServer(`textDocument/${event}`, params);
    if (text === undefined) notify("didClose", { textDocument: { uri } });
    else if (served === undefined)
      notify("didOpen", { textDocument: { uri, languageId, version, text } });
    else notify("didChange", { textDocument: { uri, version }, contentChanges: [{ text }] });
  }

  #read(source: Source): Document | undefined {
    const { uri, fileName, buffer, strictness } = source;
    source.stamp = stampOf(source);
    if (!mayBeDecorated(fileName)) return undefined;
    const text = buffer ?? (source.stamp && readIfPresent(fileName));
    if (!text || !mayHaveDecorators(text)) return undefined;
    try {
      return Document.read(loadTypeScript(), text, fileName, strictness);
    } catch (error) {
      // One file must not end the session. As written, it shows each decorator as an error.
      this.#host.warn(`cannot read ${uri}: ${(error as Error).message}`);
      return undefined;
    }
  }
}

function languageOf(fileName: string): string {
  const language = isJavaScript(fileName) ? "javascript" : "typescript";
  return /x$/i.test(fileName) ? `${language}react` : language;
}

/** Undefined where there is no such file. */
function stampOf({ uri, fileName }: Source): string | undefined {
  if (!uri.startsWith("file:")) return undefined;
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(fileName);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return undefined;
  }
}

function applyChange(text: string, change: lsp.TextDocumentContentChangeEvent): string {
  if (!("range" in change)) return change.text;
  const { start, length } = new Positions(text).spanOf(change.range);
  return text.slice(0, start) + change.text + text.slice(start + length);
}
