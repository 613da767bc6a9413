// The parts of Jest's transformer interface that we use, so that our typings need no Jest.

export interface FileOptions {
  config: { rootDir: string };
  configString: string;
  /** The texts of the files that Jest has read. */
  cacheFS: Map<string, string>;
  instrument: boolean;
  supportsDynamicImport?: boolean;
  supportsStaticESM?: boolean;
  transformerConfig?: unknown;
}

export interface Output {
  code: string;
  map?: object | string | null;
}

type Step<Result> = (text: string, path: string, options: FileOptions) => Result;

export interface Transformer {
  /** Whether the transformer adds the counters for coverage itself. */
  readonly canInstrument?: boolean;
  getCacheKey?: Step<string>;
  getCacheKeyAsync?: Step<Promise<string>>;
  process?: Step<Output>;
  processAsync?: Step<Promise<Output>>;
}

/** As in Jest's own `transform`: a module, or a module and its options. */
export type TransformerEntry = string | [string, unknown];
