import { UsageError } from "../../transformer/text/usage-error.js";
import { Project } from "../setup/project.js";
import { cureOf, say, scopeOf, verdictOf } from "../setup/report.js";
import { survey } from "../setup/survey.js";

export default function doctor(args: string[]): void {
  if (args.length > 0) {
    throw new UsageError(`doctor takes no arguments, but got ${JSON.stringify(args[0])}.`);
  }
  const project = new Project(process.cwd());
  const findings = survey(project).findings.filter(({ isOptional }) => !isOptional);
  const unmet = findings.filter(({ state }) => state !== "met");
  const editable = unmet.filter(({ state }) => state === "editable");
  const width = Math.max(...findings.map((finding) => verdictOf(finding).length));
  const rows = findings.flatMap((finding) => [
    `${verdictOf(finding).padEnd(width)}  ${finding.tool} (${finding.file})`,
    ...(finding.state === "met" ? [] : cureOf(finding)),
  ]);
  const summary =
    findings.length === 0
      ? "Found no tool that fndeco knows."
      : unmet.length === 0
        ? "\nEvery tool that fndeco knows here is set up."
        : `\n${unmet.length} of ${findings.length} not set up.` +
          (editable.length > 0 ? ` "npx fndeco init" cures ${editable.length}.` : "");
  say(...scopeOf(project), ...rows, ...summary.split("\n"));
  if (unmet.length > 0) process.exitCode = 1;
}
