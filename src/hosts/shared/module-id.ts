import { SOURCE_FILE } from "../../../transformer/text/file-kind.js";

/** Lets through every id for which `sourcePathOf` can give a path. */
export const SOURCE_ID: RegExp = /\.(?:[cm]?[jt]s|[jt]sx)(?:$|[?#])/i;

/** Queries that ask for a file's text or address, or for a worker's constructor. */
export const ASSET_QUERY: RegExp = /[?&](?:raw|url|worker|sharedworker)(?:&|$)/;

/** The source file that a module id stands for, without its query. */
export function sourcePathOf(id: string): string | undefined {
  // A folder's name may hold `?` or `#`, so a query starts only after an extension.
  const extension = SOURCE_ID.exec(id);
  if (!extension) return undefined;
  const end = extension.index + extension[0].length;
  const path = id.slice(0, end);
  if (SOURCE_FILE.test(path)) return path;
  return ASSET_QUERY.test(id.slice(end - 1)) ? undefined : path.slice(0, -1);
}
