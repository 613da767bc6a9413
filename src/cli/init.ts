import { createInterface } from "node:readline";
import { UsageError } from "../../transformer/text/usage-error.js";
import { changesDependencies, diffOf, type Change } from "../setup/changes.js";
import { formatted } from "../setup/format.js";
import { cureOf, notesOf, say, scopeOf, verdictOf } from "../setup/report.js";
import { survey, type Finding } from "../setup/survey.js";
import { Workspace } from "../setup/workspace.js";
import { write } from "../setup/write.js";

/** How long a pipe has to answer. One that a CI job leaves open never does. */
const PIPE_PATIENCE_MS = 10_000;

export default async function init(args: string[]): Promise<void> {
  const unknown = args.find((arg) => arg !== "--yes" && arg !== "-y");
  if (unknown !== undefined) {
    throw new UsageError(`init takes only --yes, but got ${JSON.stringify(unknown)}.`);
  }
  const workspace = new Workspace(process.cwd());
  const { findings, changes: edits } = survey(workspace);
  const manual = findings.filter(({ state }) => state === "manual");
  const rest = [
    ...listed(
      "Left for you to do:",
      manual.filter(({ isOptional }) => !isOptional),
    ),
    ...listed(
      "Only if you use it:",
      manual.filter(({ isOptional }) => isOptional),
    ),
    ...notesOf(findings),
  ];
  if (edits.length === 0) return say(...scopeOf(workspace), "Nothing to change.", ...rest);

  const changes: Change[] = [];
  for (const edit of edits) changes.push(await formatted(workspace, edit));
  say(...scopeOf(workspace), ...changes.flatMap((change) => [...diffOf(change), ""]));
  const answer = args.length > 0 ? "yes" : await ask("Make these edits? [y/N] ");
  if (answer === undefined) {
    throw new UsageError('no answer, so nothing was changed. "--yes" makes the edits unasked.');
  }
  if (!/^y(?:es)?$/i.test(answer.trim())) return say("Nothing was changed.", ...rest);

  write(changes);
  say(`Edited ${changes.map(({ file }) => file).join(", ")}.`, ...rest);
  if (changes.some(changesDependencies)) {
    say("", `The dependencies have changed: run "${workspace.installCommand}".`);
  }
}

function listed(heading: string, findings: Finding[]): string[] {
  const lines = findings.flatMap((finding) => [
    `  ${finding.tool} (${finding.file}): ${verdictOf(finding)}`,
    ...cureOf(finding),
  ]);
  return lines.length > 0 ? ["", heading, ...lines] : [];
}

/** Undefined if the input ends without a line. */
async function ask(prompt: string): Promise<string | undefined> {
  const { stdin: input, stdout: output } = process;
  const signal = input.isTTY ? undefined : AbortSignal.timeout(PIPE_PATIENCE_MS);
  const lines = createInterface({ input, output, prompt, signal });
  lines.prompt();
  const { value } = await lines[Symbol.asyncIterator]().next();
  lines.close();
  input.destroy();
  if (!input.isTTY || value === undefined) console.log();
  return value;
}
