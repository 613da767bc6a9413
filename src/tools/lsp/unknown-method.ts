import type { Documents } from "./documents.js";
import type { RequestScope } from "./feature.js";

/** We cannot tell where such a method keeps its positions, so it may not touch a decorated file. */
export async function askUnknown(
  params: object,
  { documents, ask }: RequestScope,
): Promise<unknown> {
  if (namesDecoratedFile(params, documents)) return null;
  const answer = await ask(params);
  return namesDecoratedFile(answer, documents) ? null : answer;
}

function namesDecoratedFile(value: unknown, documents: Documents): boolean {
  if (typeof value === "string") return value.includes(":") && documents.file(value) !== undefined;
  if (typeof value !== "object" || value === null) return false;
  // An edit has its files as keys.
  return Object.entries(value).some((entry) =>
    entry.some((each) => namesDecoratedFile(each, documents)),
  );
}
