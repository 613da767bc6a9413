import type { Context } from "./feature.js";

/**
 * The binding of the decorated function that a default import at a view offset names. TypeScript's
 * searches go from an import to `export default function f`, but not to the view's `export default f`.
 */
export function defaultExportBehind(
  { service, documents }: Context,
  fileName: string,
  offset: number,
): [fileName: string, binding: number] | undefined {
  const [found] = service.getDefinitionAtPosition(fileName, offset) ?? [];
  if (!found || found.fileName === fileName) return undefined;
  const decorated = documents.get(found.fileName)?.functionDeclaredAt(found.textSpan.start);
  return decorated?.viewed.source.exported === "default"
    ? [found.fileName, decorated.viewed.binding]
    : undefined;
}
