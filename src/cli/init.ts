import { createInterface } from "node:readline";
import { UsageError } from "../../transformer/text/usage-error.js";
import { changesDependencies, diffOf, write } from "../setup/changes.js";
import { Project } from "../setup/project.js";
import { cureOf, say, scopeOf, verdictOf } from "../setup/report.js";
import { survey } from "../setup/survey.js";

/** How long a pipe has to answer. One that a CI job leaves open never does. */
const PIPE_PATIENCE_MS = 10_000;

export default async function init(args: string[]): Promise<void> {
  const unknown = args.find((arg) => arg !== "--yes" && arg !== "-y");
  if (unknown !== undefined) {
    throw new UsageError(`init takes only --yes, but got ${JSON.stringify(unknown)}.`);
  }
  const project = new Project(process.cwd());
  const { findings, changes } = survey(project);
  const manual = findings.filter(({ state }) => state === "manual");
  const byHand = manual.flatMap((finding) => [
    `  ${finding.tool} (${finding.file}): ${verdictOf(finding)}`,
    ...cureOf(finding),
  ]);
  const rest = manual.length > 0 ? ["", "Left for you to do:", ...byHand] : [];
  if (changes.length === 0) return say(...scopeOf(project), "Nothing to change.", ...rest);

  say(...scopeOf(project), ...changes.flatMap((change) => [...diffOf(change), ""]));
  const answer = args.length > 0 ? "yes" : await ask("Make these edits? [y/N] ");
  if (answer === undefined) {
    throw new UsageError('no answer, so nothing was changed. "--yes" makes the edits unasked.');
  }
  if (!/^y(?:es)?$/i.test(answer.trim())) return say("Nothing was changed.", ...rest);

  write(project, changes);
  say(`Edited ${changes.map(({ file }) => file).join(", ")}.`, ...rest);
  if (changes.some(changesDependencies)) {
    say("", `The dependencies have changed: run "${project.installCommand}".`);
  }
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
