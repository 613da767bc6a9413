// A fault in the user's file is told by its message and code frame. Our stack frames would only hide it.
import { writeSync } from "node:fs";
import { isMainThread } from "node:worker_threads";
import { FndecoError } from "../../../transformer/text/error.js";
import { UsageError } from "../../../transformer/text/usage-error.js";

/** Marks our errors. Unlike their class, it survives being sent from another thread. */
const CODE = "ERR_FNDECO";

export function withoutOurStack(error: unknown): unknown {
  if (!(error instanceof FndecoError || error instanceof UsageError)) return error;
  return Object.assign(error, { code: CODE, stack: `${error.name}: ${error.message}` });
}

/** Node would add the line of ours that threw, and all the error's fields. A program may still catch it. */
export function reportUncaughtPlainly(): void {
  if (!isMainThread) return;
  process.on("uncaughtExceptionMonitor", (error: NodeJS.ErrnoException | undefined) => {
    const isHandled =
      process.listenerCount("uncaughtException") > 0 ||
      process.hasUncaughtExceptionCaptureCallback();
    if (error?.code !== CODE || isHandled) return;
    writeSync(2, `${error.message}\n`);
    process.exit(1);
  });
}
