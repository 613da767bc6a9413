// Settings of the two runtimes for a process that builds once and ends. A watcher gets neither.
import { totalmem } from "node:os";
import { setFlagsFromString } from "node:v8";

/**
 * V8 optimizes hot functions on other threads, which the compiler needs. Most of that work is
 * inlining, and a build ends before it has paid off.
 */
export function tuneNodeForOneBuild(): void {
  setFlagsFromString("--no-turbo-inlining");
}

/**
 * Nearly all that the compiler allocates stays in use, so Go's collector frees little. These
 * variables make it run less often, unless memory is getting short. The user's own settings stand.
 */
export function goSettingsForOneBuild(): Record<string, string> {
  if (process.env.GOGC || process.env.GOMEMLIMIT) return {};
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return { GOGC: "200", GOMEMLIMIT: String(Math.floor(memory * 0.75)) };
}
