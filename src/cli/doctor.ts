import { cureOf, notesOf, scopeOf, verdictOf } from "../setup/report.js";
import { survey, type Finding } from "../setup/survey.js";
import { say, type Line } from "../setup/terminal.js";
import { Workspace } from "../setup/workspace.js";
import { readArguments } from "./arguments.js";

const passes = ({ state, isExcused = false }: Finding): boolean => state === "met" || isExcused;

export default function doctor(args: string[]): void {
  const { flags } = readArguments("doctor", args);
  const workspace = new Workspace(process.cwd());
  const all = survey(workspace).findings;
  const findings = all.filter(({ isOptional }) => !isOptional);
  const [ok, notes] = [findings.every(passes), notesOf(all)];
  if (!ok) process.exitCode = 1;

  if (flags.json) {
    const report = { ok, folder: workspace.current.folder, tools: findings.map(entryOf), notes };
    return console.log(JSON.stringify(report, null, 2));
  }
  say(
    scopeOf(workspace),
    rowsOf(findings),
    notes.flatMap((note) => ["", ...note.split("\n")]),
    findings.length > 0 ? ["", summaryOf(findings)] : "Found no tool that fndeco knows.",
  );
}

/** Programs read this, so every entry has every key, and the keys outlive the fields behind them. */
function entryOf(finding: Finding): object {
  const { tool, file, state, risk, cure, reason = null, exposed = [] } = finding;
  const isMet = state === "met";
  return {
    tool,
    file,
    verdict: isMet ? "set-up" : risk,
    ok: passes(finding),
    fixable: state === "editable",
    cure: isMet ? null : cure,
    reason,
    exposed,
  };
}

function rowsOf(findings: Finding[]): Line[] {
  const width = Math.max(...findings.map((finding) => verdictOf(finding).length));
  return findings.flatMap((finding): Line[] => {
    const start = verdictOf(finding).padEnd(width);
    const rest = `  ${finding.tool} (${finding.file})`;
    if (finding.state === "met") return [{ style: "green", start, rest }];
    return [{ style: passes(finding) ? "yellow" : "red", start, rest }, ...cureOf(finding)];
  });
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
