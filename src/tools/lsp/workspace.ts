// Decides which text the native server has for each file. It takes no plugin, but prefers an open
// file's text to the disk's. So decorated files are kept open, as their views. Each costs more to
// open than the last, so in a large project a file waits until an answer can depend on it.
import { statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import type * as lsp from "vscode-languageserver-protocol";
import { readIfPresent } from "../../../transformer/project/read-source.js";
import { loadTypeScript } from "../../../transformer/project/typescript.js";
import { isJavaScript, SOURCE_FILE } from "../../../transformer/text/file-kind.js";
import { strictnessKey, type Strictness } from "../../../transformer/views/strictness.js";
import { Document, mayBeDecorated } from "../shared/document.js";
import { DecoratedFile, Documents, keyOf, pathOf } from "./documents.js";
import { linksOf, type Links } from "./links.js";
import { Positions } from "./positions.js";
import type { Programs } from "./programs.js";
import { ServedTexts, type Channel, type Served } from "./served-texts.js";
import { Silence } from "./watchdog.js";

/** So many files cost less to open than to choose among. */
const FEW = 50;

const EXTENSIONS: Record<string, string | undefined> = {
  typescript: ".ts",
  typescriptreact: ".tsx",
  javascript: ".js",
  javascriptreact: ".jsx",
};

interface Source extends Served {
  /** Its extension picks the syntax. */
  fileName: string;
  /** The editor's text, while the editor has the file open. */
  buffer?: string;
  /** Tells whether the file on disk has changed since it was read. */
  stamp?: string;
  strictness?: Strictness;
  links?: Links;
  /** Whether the editor has opened it, or asked about it. */
  isAsked?: boolean;
  /** Whether it gets a view. Once it does, it always will. */
  isWanted?: boolean;
}

interface Host extends Channel {
  programs: Programs;
  warn(message: string): void;
}

export class Workspace {
  /** Whether the editor reports changes on disk. If not, every request looks for them. */
  isWatched = false;
  readonly #host: Host;
  readonly #texts: ServedTexts;
  readonly #sources = new Map<string, Source>();
  readonly #decorated = new Map<string, DecoratedFile>();
  /** By the native server's name for the file. Spares a conversion for each file at each keystroke. */
  readonly #listed = new Map<string, Source | undefined>();
  /** The files that may have decorators, and are not wanted yet. */
  readonly #waiting = new Set<Source>();
  /** Grows whenever the files that were asked about may reach others. */
  #linksRevision = 0;
  #documents: Documents | undefined;
  #listedAt: number | undefined;

  constructor(host: Host) {
    this.#host = host;
    this.#texts = new ServedTexts(host);
  }

  get revision(): number {
    return this.#texts.revision;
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
    source.isWanted = true;
    this.#askAbout(source);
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

  /** Reads the closed files that have changed. True if the native server got another text, or may need one. */
  checkDisk(): boolean {
    const { revision } = this;
    let isWaiting = false;
    this.#listedAt = undefined;
    // The report may be of a file that decides where imports lead, such as package.json.
    if (this.isWatched) this.#linksRevision++;
    for (const source of this.#sources.values()) {
      if (source.buffer !== undefined || source.stamp === stampOf(source)) continue;
      this.#serve(source);
      isWaiting ||= this.#waiting.has(source);
    }
    return isWaiting || this.revision !== revision;
  }

  /** Makes the views current, before a request about a file. A search needs them all. */
  async catchUp(uri: string | undefined, isSearch: boolean): Promise<void> {
    if (!this.isWatched) this.checkDisk();
    if (uri !== undefined) this.#askAbout(this.#sourceFor(uri));
    const lacksViews = isSearch && this.#waiting.size > 0;
    if (lacksViews || this.#listedAt !== this.revision) await this.discover(isSearch);
  }

  /** Serves the decorated files that are new to the programs. Opening one may load more projects. */
  async discover(isSearch: boolean): Promise<void> {
    let revision;
    do {
      revision = this.revision;
      await this.#list();
      const waiting = [...this.#waiting];
      await this.#serveAll(isSearch || waiting.length <= FEW ? waiting : await this.#reached());
    } while (revision !== this.revision);
    this.#listedAt = revision;
  }

  #askAbout(source: Source): void {
    if (source.isAsked) return;
    source.isAsked = true;
    this.#linksRevision++;
    this.#listedAt = undefined;
  }

  async #list(): Promise<void> {
    const open = [...this.#sources.values()].find(
      ({ served, fileName }) => served !== undefined && SOURCE_FILE.test(fileName),
    );
    const files = await (open && this.#host.programs.files(open.uri))?.catch((error: Error) => {
      if (error instanceof Silence) throw error;
      this.#host.warn(
        `cannot list the project's files, so closed ones stay undecorated: ${error.message}`,
      );
    });
    for (const [name, strictness] of files ?? []) {
      const source = this.#sourceNamed(name);
      const known = source?.strictness;
      if (!source || (known && strictnessKey(known) === strictnessKey(strictness))) continue;
      source.strictness = strictness;
      this.#serve(source);
    }
  }

  /** The waiting files that the types in the editor's files can come from. */
  async #reached(): Promise<Source[]> {
    const isRoot = (name: string): boolean => {
      const source = this.#sourceNamed(name) ?? this.#sources.get(keyOf(pathToFileURL(name).href));
      if (source?.links) return source.isAsked === true || source.links.isAmbient;
      // The project's own declaration files, and the buffers that are not on disk.
      return source?.isAsked === true || !name.includes("/node_modules/");
    };
    const names = await this.#host.programs
      .newlyReached(isRoot, this.#linksRevision)
      .catch((error: Error) => {
        // A late answer is lost, so the next call must ask again.
        this.#linksRevision++;
        if (error instanceof Silence) throw error;
      });
    // Opening them all is only slower.
    if (!names) return [...this.#waiting];
    const reached = new Set(names.map((name) => this.#sourceNamed(name)));
    return [...this.#waiting].filter((source) => reached.has(source));
  }

  async #serveAll(sources: Source[]): Promise<void> {
    const read = sources.map((source) => {
      source.isWanted = true;
      return { source, document: this.#read(source) };
    });
    try {
      await this.#texts.openAsWritten(
        read.flatMap(({ source, document }) =>
          document ? [[source, document.text] as const] : [],
        ),
      );
    } finally {
      for (const { source, document } of read) this.#serve(source, document);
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

  #serve(source: Source, document = this.#read(source)): void {
    const { uri, languageId, buffer } = source;
    if (document) this.#decorated.set(keyOf(uri), new DecoratedFile(document, languageId));
    if (document || this.#decorated.delete(keyOf(uri))) this.#documents = undefined;
    this.#texts.set(source, document?.view.mapped.text ?? buffer);
  }

  /** Undefined for a file that needs no view, or none yet. */
  #read(source: Source): Document | undefined {
    const { uri, fileName, buffer, strictness } = source;
    source.stamp = stampOf(source);
    if (!mayBeDecorated(fileName)) return undefined;
    const text = buffer ?? (source.stamp && readIfPresent(fileName)) ?? "";
    const links = linksOf(text);
    if (!isDeepStrictEqual(links, source.links)) this.#linksRevision++;
    source.links = links;

    this.#waiting.delete(source);
    if (!links.mayHaveDecorators) return undefined;
    if (!source.isWanted) return void this.#waiting.add(source);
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
