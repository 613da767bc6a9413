import { UsageError } from "../../transformer/text/usage-error.js";
import { cureOf, notesOf, say, scopeOf, verdictOf } from "../setup/report.js";
import { survey, type Finding } from "../setup/survey.js";
import { Workspace } from "../setup/workspace.js";

export default function doctor(args: string[]): void {
  if (args.length > 0) {
    throw new UsageError(`doctor takes no arguments, but got ${JSON.stringify(args[0])}.`);
  }
  const workspace = new Workspace(process.cwd());
  const all = survey(workspace).findings;
  const findings = all.filter(({ isOptional }) => !isOptional);
  const width = Math.max(...findings.map((finding) => verdictOf(finding).length));
  const rows = findings.flatMap((finding) => [
    `${verdictOf(finding).padEnd(width)}  ${finding.tool} (${finding.file})`,
    ...(finding.state === "met" ? [] : cureOf(finding)),
  ]);
  const summary =
    findings.length > 0 ? ["", summaryOf(findings)] : ["Found no tool that fndeco knows."];
  say(...scopeOf(workspace), ...rows, ...notesOf(all), ...summary);
  if (findings.some(({ state, isExcused }) => state !== "met" && !isExcused)) process.exitCode = 1;
}

function summaryOf(findings: Finding[]): string {
  const unmet = findings.filter(({ state }) => state !== "met");
  if (unmet.length === 0) return "Every tool that fndeco knows here is set up.";
  const count = `${unmet.length} of ${findings.length} not set up`;
  if (unmet.every(({ isExcused }) => isExcused))
    return `${count}, but no decorator is at risk today.`;
  const editable = unmet.filter(({ state }) => state === "editable").length;
  return `${count}.${editable > 0 ? ` "npx fndeco init" cures ${editable}.` : ""}`;
}
