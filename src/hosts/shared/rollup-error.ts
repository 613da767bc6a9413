import type { PluginContext, RollupError } from "rollup";
import { FndecoError } from "../../../transformer/text/error.js";

export function rollupError(error: FndecoError): RollupError {
  const { reason, fileName, line, column, frame } = error;
  return {
    message: reason,
    id: fileName,
    loc: { file: fileName, line, column: column - 1 },
    frame,
  };
}

/** Fails the build, with a refusal in the bundler's own form. */
export function rethrow(context: PluginContext, error: unknown): never {
  if (error instanceof FndecoError) context.error(rollupError(error));
  throw error;
}
