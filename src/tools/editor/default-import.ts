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
  const subject = documents.get(found.fileName)?.subjectDeclaredAt(found.textSpan.start);
  return subject?.viewed.source.exported === "default"
    ? [found.fileName, subject.binding]
    : undefined;
}
