import type { Legend } from "../shared/annotations.js";
import type { Documents } from "./documents.js";
import type { Ask, Places } from "./places.js";
import type { Programs } from "./programs.js";
import type { Text } from "./syntax-server.js";

/** What a feature has while it answers one request. */
export interface RequestScope {
  documents: Documents;
  places: Places;
  programs: Programs;
  legend: Legend;
  /** Tells the user, once for each message. */
  warn(message: string): void;
  /** The text of any file, as the native server sees it. */
  textOf(uri: string): string | undefined;
  ask: Ask;
  /** Puts the request to a server that reads `text` in place of the file. */
  askAbout<Result>(text: Text, params: object): Promise<Result | null>;
}

/** By method. Each takes the editor's parameters, and answers about the originals. */
export type Feature = Record<string, (params: never, scope: RequestScope) => Promise<unknown>>;
