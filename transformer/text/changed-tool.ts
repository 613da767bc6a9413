// Some adapters rely on parts that a tool does not promise to keep. Where one has gone they stop
// and say so, since to carry on could publish a wrong type or skip a check.
import { UsageError } from "./usage-error.js";

export function changedTool(tool: string, part: string): UsageError {
  return new UsageError(
    `this version of ${tool} has changed a part that fndeco relies on: ${part}. ` +
      `Update fndeco, or go back to an earlier ${tool}.`,
  );
}

/** Throws unless `owner` has each of `names`. One that it holds as undefined counts. */
export function requireParts(
  tool: string,
  owner: object | undefined,
  names: readonly string[],
): void {
  const parts = (owner ?? {}) as Record<string, unknown>;
  // The value comes first, for a proxy that answers only reads.
  const missing = names.find((name) => parts[name] === undefined && !(name in parts));
  if (missing) throw changedTool(tool, `"${missing}"`);
}
