// The loader protocol, as far as webpack, Rspack, Turbopack and a bare loader-runner agree on it.
import { decodeSource } from "../../../transformer/project/read-source.js";
import { FndecoError } from "../../../transformer/text/error.js";
import type { TransformResult } from "../../../transformer/views/transform-result.js";

type Callback = (error: Error | null, content?: string | Uint8Array, ...rest: unknown[]) => void;

interface LoaderContext {
  resourcePath: string;
  rootContext?: string;
  sourceMap?: boolean;
  query?: unknown;
  getOptions?(): unknown;
  async(): Callback;
  /** Only webpack and Rspack tell the type. */
  _module?: { type?: string };
}

export type Loader = (
  this: LoaderContext,
  content: string | Uint8Array,
  ...rest: unknown[]
) => void;

type Rewrite<Options> = (
  text: string,
  options: Options,
  context: LoaderContext,
) => Promise<TransformResult | null>;

/** Export `raw = true` beside the result, so that an asset passes unharmed: `.ts` may be a video. */
export function asLoader<Options>(rewrite: Rewrite<Options>): Loader {
  return function (content, ...rest) {
    const done = this.async();
    const passOn = (): void => done(null, content, ...rest);
    if (this._module?.type?.startsWith("asset")) return passOn();
    const options = (this.getOptions?.() ?? (this.query || {})) as Options;
    const text =
      typeof content === "string" ? content : decodeSource(Buffer.from(content), this.resourcePath);
    rewrite(text, options, this).then(
      (result) => {
        if (!result) return passOn();
        // Loaders name sources by absolute path; the bundler makes them relative.
        const file = this.resourcePath;
        const map = this.sourceMap === false ? undefined : { ...result.map, file, sources: [file] };
        done(null, result.code, map);
      },
      // A refusal's message says it all.
      (error: Error) => done(Object.assign(error, { hideStack: error instanceof FndecoError })),
    );
  };
}
