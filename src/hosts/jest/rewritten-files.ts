import { readIfPresent } from "../../../transformer/project/read-source.js";
import { FndecoError } from "../../../transformer/text/error.js";
import { DECLARATIONS } from "../../../transformer/text/file-kind.js";
import type { TransformResult } from "../../../transformer/views/transform-result.js";

export type Rewrite = (text: string, path: string) => TransformResult | null;

/**
 * Jest's file cache, with the decorators applied. ts-jest takes the imported files from there, and
 * at times the very file that it was handed, so this is what it checks and compiles
 * (ts-jest 29.4, dist/legacy/compiler/ts-compiler.js).
 */
export class RewrittenFiles extends Map<string, string> {
  readonly #originals: Map<string, string>;
  readonly #rewrite: Rewrite;

  constructor(originals: Map<string, string>, rewrite: Rewrite) {
    super();
    this.#originals = originals;
    this.#rewrite = rewrite;
  }

  override get(path: string): string | undefined {
    if (DECLARATIONS.test(path)) return this.#originals.get(path);
    const text = this.#originals.get(path) ?? readIfPresent(path);
    try {
      return text && (this.#rewrite(text, path)?.code ?? text);
    } catch (error) {
      // It is reported when a test loads that file.
      if (error instanceof FndecoError) return text;
      throw error;
    }
  }
}
