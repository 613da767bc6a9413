import type { Program } from "./api.js";
import type { Compiler } from "./compiler.js";
import type { Views } from "./views.js";

/** What all steps of one `fndeco tsc` command share. */
export interface Run {
  compiler: Compiler;
  views: Views;
  /** Only under `--watch`. */
  watchState?: WatchState;
}

/** What `--watch` carries from one build to the next. */
export interface WatchState {
  /** The files that differ from what the last build saw. Their timestamps may not say so. */
  changed: ReadonlySet<string>;
  /** The text of each build info file that is not to be on disk, by its path. */
  buildInfo: Map<string, string>;
  /**
   * Each project's latest program, by tsconfig. While one is alive, the compiler reuses its parsed
   * files for the next.
   */
  programs: Map<string | undefined, Program>;
}
