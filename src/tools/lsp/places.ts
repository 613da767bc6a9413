// The protocol's locations as the shared core's places, and back.
import type * as lsp from "vscode-languageserver-protocol";
import type { Core, Cursor, Search } from "../shared/core/core.js";
import type { Definition } from "../shared/core/navigation.js";
import type { Place } from "../shared/spans.js";
import type { Documents } from "./documents.js";
import { Positions } from "./positions.js";

type Params = lsp.TextDocumentPositionParams;

/** A place with what the server said of it. */
export interface Found<Answer> extends Definition {
  answer: Answer;
}

/** Asks the native server, which speaks of the views. The method is the request's own by default. */
export type Ask = <Result>(params: object, method?: string) => Promise<Result | null>;

const UNREAD = new Positions();

/** In the places, a file's name is its URI. */
export class Places implements Core {
  readonly documents: Documents;
  readonly #ask: Ask;
  readonly #plain: (uri: string) => Positions;

  /** Nothing moves in a file without a view, so by default it is not read. */
  constructor(documents: Documents, ask: Ask, plain: (uri: string) => Positions = () => UNREAD) {
    this.documents = documents;
    this.#ask = ask;
    this.#plain = plain;
  }

  view(uri: string): Positions {
    return this.documents.file(uri)?.view ?? this.#plain(uri);
  }

  original(uri: string): Positions {
    return this.documents.file(uri)?.original ?? this.#plain(uri);
  }

  /** The editor's cursor. */
  cursorOf({ textDocument: { uri }, position }: Params): Cursor {
    return [uri, this.original(uri).offsetOf(position)];
  }

  /** From the server's answer, which is about a view. */
  placeOf({ uri, range }: lsp.Location): Place {
    return { fileName: uri, textSpan: this.view(uri).spanOf(range) };
  }

  /** For the editor, from a place in an original. */
  locationOf({ fileName, textSpan }: Place): lsp.Location {
    return { uri: fileName, range: this.original(fileName).rangeOf(textSpan) };
  }

  /** Where in the view to ask about the symbol under the editor's cursor. */
  symbolOf(params: Params): Cursor {
    return [params.textDocument.uri, this.documents.toSymbol(...this.cursorOf(params))];
  }

  /** Asks at an offset of a view. */
  askAt<Result>([uri, offset]: Cursor, params: object, method?: string): Promise<Result | null> {
    const position = this.view(uri).positionOf(offset);
    return this.#ask({ ...params, textDocument: { uri }, position }, method);
  }

  /** For a method that answers with locations or links. */
  search(params: object, method?: string): Search<Found<lsp.Location | lsp.LocationLink>> {
    return async (...at) => {
      const answers = await this.askAt<lsp.Definition | lsp.LocationLink[]>(at, params, method);
      return [answers ?? []].flat().map((answer) => {
        if ("uri" in answer) return { ...this.placeOf(answer), answer };
        const { targetUri: uri, targetSelectionRange: range, targetRange } = answer;
        const contextSpan = this.view(uri).spanOf(targetRange);
        return { ...this.placeOf({ uri, range }), contextSpan, answer };
      });
    };
  }

  readonly definitions = this.search({}, "textDocument/definition");
}
