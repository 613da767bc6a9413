import { styleText } from "node:util";
import { isStackOverflow } from "../../transformer/syntax/depth.js";
import { FndecoError, printable } from "../../transformer/text/error.js";
import { UsageError } from "../../transformer/text/usage-error.js";

/** Tells a failure that the user can mend. Any other is our bug, and is thrown with its stack. */
export function reportFailure(error: unknown): void {
  const red = (text: string): string => styleText("red", text, { stream: process.stderr });
  if (error instanceof FndecoError) console.error(error.message.replace(/^.*/, red));
  else console.error(`${red("fndeco:")} ${printable(reasonOf(error))}`);
  process.exitCode = 1;
}

function reasonOf(error: unknown): string {
  if (error instanceof UsageError || (error instanceof Error && "syscall" in error)) {
    return error.message;
  }
  if (isStackOverflow(error)) return "a config or a source file is nested too deeply to read.";
  throw error;
}
