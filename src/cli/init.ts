import { changesDependencies, type Change } from "../setup/changes.js";
import { formatted } from "../setup/format.js";
import { cureOf, notesOf, scopeOf, verdictOf } from "../setup/report.js";
import { styled } from "../setup/style.js";
import { survey } from "../setup/survey.js";
import { say, section } from "../setup/terminal.js";
import { Workspace } from "../setup/workspace.js";
import { readArguments } from "./arguments.js";
import { writeIfAgreed } from "./confirm.js";

export default async function init(args: string[]): Promise<void> {
  const { flags } = readArguments("init", args);
  const workspace = new Workspace(process.cwd());
  const { findings, changes: edits } = survey(workspace);
  const changes: Change[] = [];
  for (const edit of edits) {
    changes.push(await formatted(workspace, { ...edit, after: styled(workspace, edit) }));
  }

  say(scopeOf(workspace));
  if (changes.length === 0) say("Nothing to change.");
  const isWritten = changes.length > 0 && (await writeIfAgreed(changes, flags));

  const leftOver = (areOptional: boolean): string[] =>
    findings
      .filter(({ state, isOptional = false }) => state === "manual" && isOptional === areOptional)
      .flatMap((each) => [`  ${each.tool} (${each.file}): ${verdictOf(each)}`, ...cureOf(each)]);
  say(
    section("Left for you to do:", leftOver(false)),
    section("Only if you use it:", leftOver(true)),
    notesOf(findings).flatMap((note) => ["", ...note.split("\n")]),
  );
  if (isWritten && changes.some(changesDependencies)) {
    say("", `The dependencies have changed: run "${workspace.installCommand}".`);
  }
}
