// The decorated files that the compiler has asked for, each read and scanned once.
import { SOURCE_FILE } from "../../core/file-kind.js";
import { mayHaveDecorators } from "../../core/quick-look.js";
import { parse, scan } from "../../core/scan.js";
import { typesView, type TypesView } from "../../core/types-view.js";
import { loadTypeScript } from "../../core/typescript.js";
import { isFile } from "../../hosts/node/files.js";
import { readSource } from "../../hosts/read-source.js";

const DECLARATIONS = /\.d\.(?:[cm]?ts|[^./]+\.ts)$/;

export class Views {
  /** By path. A file is here once `read` has met it. */
  readonly decorated = new Map<string, TypesView>();
  readonly #plain = new Map<string, string>();

  /** The text to check. Undefined for a file that cannot hold a decorator. */
  read(path: string): string | undefined {
    const known = this.decorated.get(path)?.mapped.text ?? this.#plain.get(path);
    if (known !== undefined) return known;
    if (!SOURCE_FILE.test(path) || DECLARATIONS.test(path) || !isFile(path)) return undefined;

    const text = readSource(path);
    const view = mayHaveDecorators(text, path) ? viewOf(text, path) : undefined;
    // The compiler gets the very text that was scanned, not what may be on disk a moment later.
    if (view) this.decorated.set(path, view);
    else this.#plain.set(path, text);
    return view?.mapped.text ?? text;
  }
}

function viewOf(text: string, path: string): TypesView | undefined {
  const ts = loadTypeScript();
  const scanned = scan(ts, parse(ts, text, path));
  return scanned && typesView(ts, scanned);
}
