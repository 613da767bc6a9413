import { flagValue } from "../commands.js";
import { importsOf } from "../follow.js";
import { metIf, type Stack } from "../need.js";
import { textIn } from "../strings.js";

interface Config {
  tasks: Record<string, string | { command?: string } | null> | null;
}

const RUNS_NO_SOURCE = /^(?:task|fmt|lint|check|install|cache|add|remove|doc|info|publish|clean)$/;

export const deno: Stack = {
  programs: ["deno"],
  needsOf(project) {
    const config = project.first(["deno.json", "deno.jsonc"]);
    const tasks = Object.values((config && project.json<Config>(config).tasks) || {}).flatMap(
      (task) => project.commandsOf(textIn(typeof task === "string" ? task : task?.command)),
    );
    const runs = [...project.commands, ...tasks].filter(
      ({ program, args }) => program === "deno" && !RUNS_NO_SOURCE.test(args[0]),
    );
    if (!config && !project.has("deno.lock") && runs.length === 0) return [];
    const registers = (file = "") =>
      importsOf(project.read(file)).some((name) => name.endsWith("fndeco/register"));
    const isMet =
      runs.length > 0 && runs.every((run) => registers(flagValue(run, "--import", "--preload")));
    return [
      {
        tool: "Deno",
        file: config ?? "package.json",
        risk: "drops",
        cure: 'Give every task "--import ./fndeco.js", where that file holds:\nimport "fndeco/register";',
        edit: metIf(isMet),
      },
    ];
  },
};
