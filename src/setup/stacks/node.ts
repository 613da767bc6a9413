// What runs TypeScript on Node with no build.
import { editScripts } from "../edit/scripts.js";
import { dropsIf, metIf, type Need, type Stack } from "../need.js";
import type { Project } from "../project.js";
import { REGISTER, runnerSettingsOf, RUNNERS, runOf, type Run } from "./node-runs.js";

const IN_ITS_PLACE = `Run the file with "fndeco run FILE" or "node --import ${REGISTER} FILE".`;
const CURES = {
  "ts-node": IN_ITS_PLACE,
  "A loader": IN_ITS_PLACE,
  tsx: `Load fndeco after tsx:\ntsx --import ${REGISTER} FILE`,
  Node: `Load fndeco's hooks:\nnode --import ${REGISTER} FILE`,
};

export const node: Stack = {
  programs: ["node", "tsx", "ts-node", "ts-node-esm", "ts-node-dev", ...RUNNERS.keys()],
  needsNoConfig: true,
  needsOf(project) {
    // A runner that has a config counts although no script runs it.
    const implied = [...RUNNERS.keys()]
      .filter((name) => project.runs(name).length === 0 && runnerSettingsOf(project, name))
      .flatMap((name) => project.commandsOf(name));
    const runs = [...project.commands, ...implied].flatMap((each) => runOf(project, each) ?? []);
    return [...new Set(runs.map(({ tool }) => tool))].flatMap((tool) =>
      needsOf(project, tool, runs),
    );
  },
};

function needsOf(project: Project, tool: Run["tool"], runs: Run[]): Need[] {
  const isDeployed = tool === "Node" || Boolean(project.manifest.dependencies?.[tool]);
  const isStarted = project.startCommands.some((each) => runOf(project, each)?.tool === tool);
  const needOf = (some: Run[], edit?: Need["edit"]): Need => ({
    tool,
    file: "package.json",
    risk: tool === "A loader" ? "unknown" : dropsIf(some.some(({ drops }) => drops)),
    cure: CURES[tool],
    edit,
    isForProduction: isDeployed && isStarted,
  });
  const edit = (text: string): string =>
    editScripts(project, text, (command) => {
      const run = runOf(project, command);
      return run?.tool === tool ? run.replacement : undefined;
    });

  const unmet = runs.filter((run) => run.tool === tool && !run.isMet);
  if (unmet.length === 0) return [needOf([], metIf(true))];
  const editable = unmet.filter(({ replacement }) => replacement);
  const left = unmet.filter(({ replacement }) => !replacement);
  return [
    ...(editable.length > 0 ? [needOf(editable, edit)] : []),
    ...(left.length > 0 ? [needOf(left)] : []),
  ];
}
