// The words of `init` and `doctor`.
import { printable } from "../../transformer/text/error.js";
import type { Project } from "./project.js";
import type { Finding } from "./survey.js";

/** The lines can quote the user's files, so none may steer the terminal. */
export function say(...lines: string[]): void {
  console.log(lines.map(printable).join("\n"));
}

export function verdictOf({ state, risk }: Finding): string {
  if (state === "met") return "set up";
  return risk === "drops" ? "DROPS DECORATORS" : "fails loudly";
}

export function cureOf({ cure, reason, file }: Finding): string[] {
  const [sentence, ...code] = cure.split("\n");
  return [
    ...(reason ? [`${file} cannot be edited safely: ${reason}.`] : []),
    sentence,
    ...code.map((line) => `  ${line}`),
  ].map((line) => `    ${line}`);
}

/** Says where the command looked, if the user could take it for more or for another place. */
export function scopeOf(project: Project): string[] {
  const hasPackages = project.manifest.workspaces || project.has("pnpm-workspace.yaml");
  return [
    ...(project.folder === process.cwd() ? [] : [`In ${project.folder}:`, ""]),
    ...(hasPackages
      ? ["This is a workspace's root. Run the command in each package too.", ""]
      : []),
  ];
}
