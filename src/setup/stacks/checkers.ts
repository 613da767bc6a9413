// The tools that run behind a command of ours: `tsc` in a script becomes `fndeco tsc`.
import { findCompilerProblem } from "../../../transformer/native/unavailable.js";
import { compilerOf } from "../../../transformer/project/compilers.js";
import { isTestedPackage } from "../../../transformer/project/tested-versions.js";
import type { Command } from "../commands.js";
import { editScripts, inPlaceOf } from "../edit/scripts.js";
import { dropsIf, metIf, type Need, type Risk, type Stack } from "../need.js";
import type { Project } from "../project.js";
import { findLastingProblem } from "./typescript.js";

const TOOLS = ["tsc", "tsgo", "vue-tsc", "svelte-check", "oxlint"];

/** Those that `fndeco svelte-check` refuses. */
const REFUSED_FLAGS = ["--incremental", "--tsgo"];

export const checkers: Stack = {
  programs: [...TOOLS, "tspc", "ts-patch"],
  needsNoConfig: true,
  needsOf: (project) => TOOLS.flatMap((tool) => needsOf(project, tool)),
};

function needsOf(project: Project, tool: string): Need[] {
  const plain = project.commands.filter(({ program }) => program === tool);
  const need = {
    tool,
    packageName: isTestedPackage(tool) ? tool : undefined,
    file: "package.json",
    risk: riskOf(project, plain),
    cure: `In the scripts, write "fndeco ${tool}" for "${tool}".`,
  };
  // A patched tsc may run other transformers too, which ours would not.
  const isPatched =
    tool === "tsc" &&
    (plain.length > 0 ? project.patchesCompiler : project.runs("tspc").length > 0);
  const isWrapped =
    plain.length === 0 &&
    project.commands.some(({ program, args }) => program === "fndeco" && args[0] === tool);
  if (isPatched || isWrapped) return [{ ...need, edit: metIf(true) }];

  const obstacleTo = (command: Command) => findObstacle(project, tool, command);
  const left = plain.flatMap((command): Need[] => {
    const obstacle = obstacleTo(command);
    return obstacle
      ? [{ ...need, risk: riskOf(project, [command]), cure: `${need.cure} ${obstacle}` }]
      : [];
  });
  const edit = (text: string): string =>
    editScripts(project, text, (command) =>
      command.program === tool && !obstacleTo(command)
        ? inPlaceOf(command, `fndeco ${tool}`)
        : undefined,
    );
  return left.length < plain.length ? [{ ...need, edit }, ...left] : left;
}

/** Why a script that passes today might not with our command. */
function findObstacle(project: Project, tool: string, command: Command): string | undefined {
  const { args, mustStayAsWritten, folder } = command;
  if (mustStayAsWritten)
    return `In one of them that might not run the same ${tool}. Node's flags can go in NODE_OPTIONS.`;
  const refused = tool === "svelte-check" && args.find((arg) => REFUSED_FLAGS.includes(arg));
  if (refused) return `It does not take ${refused}.`;
  if (tool === "tsc") return findLastingProblem(project, folder, args);
  if (tool !== "tsgo") return undefined;
  if (!compilerOf(project.path(folder), tool)) return "It needs TypeScript 7.1 or later.";
  return findCompilerProblem(project.path(folder), tool, args);
}

/** With `noCheck`, the compiler drops a decorator without an error. */
function riskOf(project: Project, commands: Command[]): Risk {
  const configOf = ({ args }: Command) =>
    project.first(args.filter((arg) => arg.endsWith(".json")));
  return dropsIf(
    commands.some(
      (command) =>
        /tsc|tsgo/.test(command.program) &&
        (command.args.includes("--noCheck") || project.compilerOptions(configOf(command)).noCheck),
    ),
  );
}
