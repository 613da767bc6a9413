// The part that `init` and `eject` share: show the diff, ask, and write.
import { createInterface } from "node:readline";
import { UsageError } from "../../transformer/text/usage-error.js";
import { diffOf, type Change } from "../setup/changes.js";
import { say, type Line } from "../setup/terminal.js";
import { write } from "../setup/write.js";
import type { Arguments } from "./arguments.js";

/** How long a pipe has to answer. One that a CI job leaves open never does. */
const PIPE_PATIENCE_MS = 10_000;

/** Gives whether the changes were made. `remarks` stand between the diff and the question. */
export async function writeIfAgreed(
  changes: Change[],
  flags: Arguments["flags"],
  remarks: Line[] = [],
): Promise<boolean> {
  for (const change of changes) say(diffOf(change), "");
  if (remarks.length > 0) say(remarks, "");
  const isAgreed = !flags["dry-run"] && (flags.yes === true || (await agrees()));
  if (isAgreed) write(changes);
  say(isAgreed ? `Edited ${changes.map(({ file }) => file).join(", ")}.` : "Nothing was changed.");
  return isAgreed;
}

async function agrees(): Promise<boolean> {
  const { stdin: input, stdout: output } = process;
  const signal = input.isTTY ? undefined : AbortSignal.timeout(PIPE_PATIENCE_MS);
  const lines = createInterface({ input, output, prompt: "Make these edits? [y/N] ", signal });
  lines.prompt();
  const answer = await lines[Symbol.asyncIterator]().next();
  lines.close();
  input.destroy();
  if (!input.isTTY || answer.done) console.log();
  if (answer.done) {
    throw new UsageError('no answer, so nothing was changed. "--yes" makes the edits unasked.');
  }
  return /^y(?:es)?$/i.test(answer.value.trim());
}
