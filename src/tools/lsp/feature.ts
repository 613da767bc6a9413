import type { Documents } from "./documents.js";
import type { Programs } from "./programs.js";
import type { Text } from "./syntax-server.js";

/** What a feature has while it answers one request. */
export interface Context {
  documents: Documents;
  programs: Programs;
  /** Tells the user, once for each message. */
  warn(message: string): void;
  /** The text of any file, as the user sees it. */
  textOf(uri: string): string | undefined;
  /** Asks the native server, which speaks of the views. The method is the request's own by default. */
  ask<Result>(params: object, method?: string): Promise<Result | null>;
  /** Puts the request to a server that reads `text` in place of the file. */
  askAbout<Result>(text: Text, params: object): Promise<Result | null>;
}

/** By method. Each takes the editor's parameters, and answers about the originals. */
export type Feature = Record<string, (params: never, context: Context) => Promise<unknown>>;
