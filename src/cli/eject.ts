import { pathsOf } from "../eject/files.js";
import { leftoversIn } from "../eject/leftovers.js";
import { planFor, type Plan } from "../eject/plan.js";
import { decoratedFilesOf } from "../setup/decorated.js";
import { abridged } from "../setup/report.js";
import { say, section, type Line } from "../setup/terminal.js";
import { Workspace } from "../setup/workspace.js";
import { readArguments } from "./arguments.js";
import { writeIfAgreed } from "./confirm.js";

const indented = (lines: string[]): string[] => lines.map((line) => `  ${line}`);

export default async function eject(args: string[]): Promise<void> {
  const { flags, operands } = readArguments("eject", args, Infinity);
  const workspace = new Workspace(process.cwd());
  const plan = await planFor(workspace, pathsOf(workspace, operands));
  const { changes, left } = plan;

  if (workspace.current.folder !== process.cwd()) say(`In ${workspace.current.folder}:`, "");
  if (changes.length === 0) say(left.length > 0 ? "Nothing was changed." : "Nothing to eject.");
  const isDone = changes.length === 0 || (await writeIfAgreed(changes, flags, cautionsOf(plan)));
  say(section("Left as it is:", indented(left.map((each) => (isDone ? each.after : each.before)))));
  if (left.length > 0) process.exitCode = 1;
  else if (isDone) say(nextStepsIn(workspace));
}

function cautionsOf({ count, nameless, reachable }: Plan): Line[] {
  if (count === 0) return [];
  return [
    'From then on a wrapper keeps its own "name" and "length", and does not get the function\'s.',
    ...section(
      'These have no name inside the call, so their decorators find "name" empty:',
      indented(nameless),
    ),
    ...section(
      "Code uses these names, which have no value yet if a decorator runs that code at once:",
      indented(reachable),
    ),
  ];
}

function nextStepsIn(workspace: Workspace): Line[] {
  const decorated = decoratedFilesOf(workspace).map(({ path }) => workspace.current.name(path));
  if (decorated.length > 0) {
    return ["", `Keep fndeco set up for the decorators in ${abridged(decorated)}.`];
  }
  const { entries, runtimeUsers } = leftoversIn(workspace);
  return [
    ...section(
      "No decorated function is left. Take out the set-up at these lines:",
      indented(entries),
    ),
    ...(runtimeUsers.length > 0
      ? ["", `Keep the package itself for "fndeco/runtime" in ${abridged(runtimeUsers)}.`]
      : []),
  ];
}
