// The parts of Bun's plugin interface that we use, so that our typings need no Bun.

export interface BuildResult {
  success: boolean;
  outputs: { path: string }[];
  metafile?: { inputs: Record<string, unknown> };
}

export interface Builder {
  /** Missing in a plugin of the runtime. */
  config?: { plugins?: { name: string }[]; metafile?: unknown; outdir?: string; compile?: unknown };
  onLoad(
    files: { filter: RegExp; namespace: string },
    load: (file: { path: string; loader?: string }) => { contents: string } | undefined,
  ): void;
  onEnd(end: (result: BuildResult) => Promise<void>): void;
}
