// The decorated files at one moment. A request keeps its own, so later edits cannot shift its answer.
import { fileURLToPath } from "node:url";
import type * as lsp from "vscode-languageserver-protocol";
import { pathKey } from "../../../transformer/project/files.js";
import type { Document } from "../shared/document.js";
import type { DocumentFunction } from "../shared/functions.js";
import { Views } from "../shared/views.js";
import { Positions } from "./positions.js";

/** Undefined for a text that is not on disk, such as a new buffer. */
export function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

/** Equal for all spellings of a file's URI. Editors and the native server escape differently. */
export function keyOf(uri: string): string {
  const path = pathOf(uri);
  return path === undefined ? uri : pathKey(path);
}

/** A `Document` in the protocol's terms. */
export class DecoratedFile {
  readonly languageId: string;
  /** The view's own names, each with the name to show instead. */
  readonly generatedNames: [string, string][];
  readonly #parse: () => Document;
  #document: Document | undefined;
  #original: Positions | undefined;
  #view: Positions | undefined;

  /** `parse` is called when an answer is first about this file. */
  constructor(parse: () => Document, generatedNames: [string, string][], languageId: string) {
    this.#parse = parse;
    this.generatedNames = generatedNames;
    this.languageId = languageId;
  }

  get document(): Document {
    return (this.#document ??= this.#parse());
  }

  get original(): Positions {
    return (this.#original ??= new Positions(this.document.text));
  }

  get view(): Positions {
    return (this.#view ??= new Positions(this.document.view.mapped.text));
  }

  toViewRange(range: lsp.Range): lsp.Range {
    return this.view.rangeOf(this.document.toViewSpan(this.original.spanOf(range)));
  }

  toOriginal(inView: lsp.Range): lsp.Range {
    return this.original.rangeOf(this.document.toOriginal(this.view.spanOf(inView)));
  }

  /** The name of a decorated function that a cursor touches. */
  nameAt(position: lsp.Position): lsp.Range | undefined {
    const name = this.document.nameAt(this.original.offsetOf(position));
    return name && this.original.rangeOf(name);
  }

  isWritten(inView: lsp.Range): boolean {
    return this.document.isWritten(this.view.offsetOf(inView.start));
  }

  functionDeclaredAt(inView: lsp.Range): DocumentFunction | undefined {
    return this.document.functionDeclaredAt(this.view.offsetOf(inView.start));
  }
}

export class Documents extends Views {
  readonly #files: ReadonlyMap<string, DecoratedFile>;
  #generatedNames: Map<string, string> | undefined;

  constructor(byKey: ReadonlyMap<string, DecoratedFile>) {
    super();
    this.#files = byKey;
  }

  get(uri: string): Document | undefined {
    return this.file(uri)?.document;
  }

  file(uri: string): DecoratedFile | undefined {
    return this.#files.get(keyOf(uri));
  }

  locationToOriginal({ uri, range }: lsp.Location): lsp.Location {
    return { uri, range: this.file(uri)?.toOriginal(range) ?? range };
  }

  protected generatedNames(): Map<string, string> {
    return (this.#generatedNames ??= new Map(
      [...this.#files.values()].flatMap(({ generatedNames }) => generatedNames),
    ));
  }
}
