// Decides which text the native server has for each file. It takes no plugin, but prefers an open
// file's text to the disk's. So decorated files are kept open, as their views. Each costs more to
// open than the last, so in a large project a file waits until an answer can depend on it.
import { statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import type * as lsp from "vscode-languageserver-protocol";
import { readIfPresent } from "../../../transformer/project/read-source.js";
import { isJavaScript, SOURCE_FILE } from "../../../transformer/text/file-kind.js";
import { strictnessKey, type Strictness } from "../../../transformer/views/strictness.js";
import { mayBeDecorated } from "../shared/document.js";
import { Documents, keyOf, pathOf, type DecoratedFile } from "./documents.js";
import { viewOf, type View } from "./file-view.js";
import { linksOf, type Links } from "./links.js";
import { Positions } from "./positions.js";
import type { Programs } from "./programs.js";
import { mayMention, nameAt, type Search } from "./search-scope.js";
import { ServedTexts, type Channel, type ServedFile } from "./served-texts.js";
import { ServerSilentError } from "./watchdog.js";

/** Up to this many waiting files are all opened, which is faster than finding out which are needed. */
const FEW = 50;

const EXTENSIONS: Record<string, string | undefined> = {
  typescript: ".ts",
  typescriptreact: ".tsx",
  javascript: ".js",
  javascriptreact: ".jsx",
};

interface Source extends ServedFile {
  /** Its extension picks the syntax. */
  fileName: string;
  /** The editor's text, while the editor has the file open. */
  buffer?: string;
  /** The buffer or the text on disk, as last read. */
  text?: string;
  /** Tells whether the file on disk has changed since it was read. */
  stamp?: string;
  strictness?: Strictness;
  links?: Links;
  /** Whether the editor has opened it or asked about it, or a search may find something in it. */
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
  readonly texts: ServedTexts;
  readonly #host: Host;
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
    this.texts = new ServedTexts(host);
  }

  get revision(): number {
    return this.texts.revision;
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

  searchAt(uri: string | undefined, position: lsp.Position | undefined): Search {
    const text = uri && (this.#sources.get(keyOf(uri))?.buffer ?? readIfPresent(keyOf(uri)));
    return { name: text && position ? nameAt(text, position) : undefined };
  }

  /** Makes the views current that a request about a file depends on. */
  async catchUp(uri: string | undefined, search: Search | undefined): Promise<void> {
    if (!this.isWatched) this.checkDisk();
    if (uri !== undefined) this.#askAbout(this.#sourceFor(uri));
    const lacksViews = search && this.#waiting.size > 0;
    if (lacksViews || this.#listedAt !== this.revision) await this.#discover(search);
  }

  /** A search may load more projects, and find its symbol in files that know it by another name. */
  async catchUpAfter(search: Search, foundIn: string[]): Promise<void> {
    for (const uri of foundIn) {
      const source = this.#sources.get(keyOf(uri));
      if (!source || this.#waiting.has(source)) this.#askAbout(this.#sourceFor(uri));
    }
    await this.#discover(search);
  }

  /** Serves the decorated files that are new to the programs. Opening one may load more projects. */
  async #discover(search: Search | undefined): Promise<void> {
    let revision;
    do {
      revision = this.revision;
      await this.#list();
      const wantsAll = this.#waiting.size <= FEW || (search && !search.name);
      if (!wantsAll && search?.name) this.#askAboutMentions(search.name);
      await this.#serveAll(wantsAll ? [...this.#waiting] : await this.#reached());
    } while (revision !== this.revision);
    this.#listedAt = revision;
  }

  /** An undecorated file counts too: what a mention refers to can depend on what the file imports. */
  #askAboutMentions(name: string): void {
    for (const source of this.#sources.values()) {
      if (source.text && mayMention(source.text, name)) this.#askAbout(source);
    }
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
      if (error instanceof ServerSilentError) throw error;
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
        // `newlyReached` gives each file once, so after a failure it must start afresh.
        this.#linksRevision++;
        if (error instanceof ServerSilentError) throw error;
      });
    // Opening them all is only slower.
    if (!names) return [...this.#waiting];
    const reached = new Set(names.map((name) => this.#sourceNamed(name)));
    return [...this.#waiting].filter((source) => reached.has(source));
  }

  #serveAll(sources: Source[]): Promise<void> {
    const views = new Map<Source, View | undefined>();
    const prepare = (source: Source): string | undefined => {
      source.isWanted = true;
      views.set(source, this.#read(source));
      return views.get(source) && source.text;
    };
    // If the server goes silent midway, the files that were not reached go on waiting.
    return this.texts.openMany(sources, prepare, (source) => {
      if (views.has(source)) this.#setView(source, views.get(source));
    });
  }

  #sourceNamed(name: string): Source | undefined {
    if (!this.#listed.has(name)) {
      // The server of 7.1 names a buffer that is not on disk by a path that starts with `^`.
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
    this.#setView(source, this.#read(source));
  }

  #setView(source: Source, view: View | undefined): void {
    const key = keyOf(source.uri);
    if (view) this.#decorated.set(key, view.file);
    if (view || this.#decorated.delete(key)) this.#documents = undefined;
    this.texts.set(source, view?.text ?? source.buffer);
  }

  /** Undefined for a file that needs no view, or none yet. */
  #read(source: Source): View | undefined {
    const { fileName, buffer } = source;
    source.stamp = stampOf(source);
    if (!mayBeDecorated(fileName)) return undefined;
    const text = (source.text = buffer ?? (source.stamp && readIfPresent(fileName)) ?? "");
    const links = linksOf(text);
    if (!isDeepStrictEqual(links, source.links)) this.#linksRevision++;
    source.links = links;

    this.#waiting.delete(source);
    if (!links.mayHaveDecorators) return undefined;
    if (!source.isWanted) return void this.#waiting.add(source);
    try {
      return viewOf({ ...source, text }, buffer !== undefined);
    } catch (error) {
      // One file must not end the session. As written, it shows each decorator as an error.
      this.#host.warn(`cannot read ${source.uri}: ${(error as Error).message}`);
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
