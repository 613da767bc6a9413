// The words of `init` and `doctor`.
import type { Finding } from "./survey.js";
import type { Workspace } from "./workspace.js";

const VERDICTS = { fails: "fails loudly", drops: "DROPS DECORATORS", unknown: "cannot tell" };

export function verdictOf({ state, risk }: Finding): string {
  return state === "met" ? "set up" : VERDICTS[risk];
}

export function cureOf(finding: Finding): string[] {
  const { cure, reason, file } = finding;
  const [sentence, ...code] = cure.split("\n");
  return [
    ...(reason ? [`${file} cannot be edited safely: ${reason}.`] : []),
    sentence,
    ...code.map((line) => `  ${line}`),
    ...exposureOf(finding),
  ].map((line) => `    ${line}`);
}

function exposureOf({ exposed = [], isExcused, risk }: Finding): string[] {
  const isUnknown = risk === "unknown";
  if (isExcused)
    return [isUnknown ? "No decorated file is unguarded." : "It reads no decorated file yet."];
  if (exposed.length === 0) return [];
  const files = abridged(exposed);
  return [isUnknown ? `Not guarded by "fndeco/required": ${files}` : `It reads ${files}.`];
}

export function abridged(names: string[]): string {
  return names.slice(0, 3).join(", ") + (names.length > 3 ? ` and ${names.length - 3} more` : "");
}

export function notesOf(findings: Finding[]): string[] {
  return [...new Set(findings.flatMap(({ note }) => note ?? []))];
}

/** Says where the command looked, if the user could take it for more or for another place. */
export function scopeOf(workspace: Workspace): string[] {
  const { current, root, packages } = workspace;
  const place = current.folder === process.cwd() ? [] : [`In ${current.folder}:`, ""];
  if (packages.length === 1) return place;
  if (current === root) return [...place, `A workspace of ${packages.length} packages.`, ""];
  const builders = packages
    .filter((each) => each !== current && workspace.withDependencies(each).has(current))
    .map((each) => root.name(each.folder) || "the root");
  return [
    ...place,
    `This is one package of a workspace. Run the command in ${current.name(root.folder)} to cover them all.`,
    ...(builders.length > 0 ? [`Its sources may also be built by: ${builders.join(", ")}.`] : []),
    "",
  ];
}
