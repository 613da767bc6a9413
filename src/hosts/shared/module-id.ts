import { SOURCE_FILE } from "../../../transformer/text/file-kind.js";

/** Lets through every id for which `sourcePathOf` can give a path. */
export const SOURCE_ID: RegExp = /\.(?:[cm]?[jt]s|[jt]sx)(?:$|[?#])/i;

/** Vite's queries that ask for a file's text or address, or for a worker's constructor. */
export const ASSET_QUERY: RegExp = /[?&](?:raw|url|worker|sharedworker)(?:&|$)/;

/** The source file that a module id stands for, without its query. */
export function sourcePathOf(id: string): string | undefined {
  const path = filePathOf(id);
  return path === undefined || ASSET_QUERY.test(id.slice(path.length)) ? undefined : path;
}

/** The same, whatever the query asks for. */
export function filePathOf(id: string): string | undefined {
  // A folder's name may hold `?` or `#`, so a query starts only after an extension.
  const extension = SOURCE_ID.exec(id);
  if (!extension) return undefined;
  const path = id.slice(0, extension.index + extension[0].length);
  return SOURCE_FILE.test(path) ? path : path.slice(0, -1);
}
