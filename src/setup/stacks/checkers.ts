// The tools that run behind a command of ours: `tsc` in a script becomes `fndeco tsc`.
import type { Command } from "../commands.js";
import { setJson } from "../edit/json.js";
import { jsonValueOf } from "../edit/source.js";
import { dropsIf, metIf, type Need, type Stack } from "../need.js";
import type { Project } from "../project.js";

const TOOLS = ["tsc", "vue-tsc", "svelte-check", "oxlint"];

/** Those that `fndeco svelte-check` refuses. */
const REFUSED_FLAGS = ["--incremental", "--tsgo"];

export const checkers: Stack = (project) => TOOLS.flatMap((tool) => needsOf(project, tool));

function needsOf(project: Project, tool: string): Need[] {
  const plain = project.runs(tool);
  const isWrapped = project.runs("fndeco").some(({ args }) => args[0] === tool);
  const need = {
    tool,
    file: "package.json",
    risk: dropsIf(plain.some(({ args }) => args.includes("--noCheck"))),
    cure: `In the scripts, write "fndeco ${tool}" for "${tool}".`,
  };
  // A patched tsc may run other transformers too, which ours would not.
  if (
    tool === "tsc" &&
    (plain.length > 0 ? project.patchesCompiler : project.runs("tspc").length)
  ) {
    return [{ ...need, edit: metIf(true) }];
  }
  const byPath = new RegExp(`node_modules/.*/${tool}(?:\\.js)?$`);
  if (project.runs("node").some(({ args }) => args.some((arg) => byPath.test(arg)))) {
    return [{ ...need, cure: `${need.cure} Node's flags can go in NODE_OPTIONS.` }];
  }
  if (plain.length === 0) return isWrapped ? [{ ...need, edit: metIf(true) }] : [];
  const refused = plain.flatMap(({ args }) => args).find((arg) => REFUSED_FLAGS.includes(arg));
  if (tool === "svelte-check" && refused) {
    return [{ ...need, cure: `${need.cure} It does not take ${refused}.` }];
  }
  return [{ ...need, edit: (text) => withPrefix(project, text, tool) }];
}

function withPrefix(project: Project, text: string, tool: string): string {
  const { scripts } = jsonValueOf(text) as Pick<Project, "scripts">;
  const prefixed = (script: string, { range, isBare }: Command) =>
    script.slice(0, range.start) +
    (isBare ? `"fndeco ${tool}"` : `fndeco ${tool}`) +
    script.slice(range.end);
  return Object.keys(project.scripts).reduce((edited, name) => {
    const commands = project.commandsOf(scripts[name]).filter(({ program }) => program === tool);
    if (commands.length === 0) return edited;
    return setJson(edited, ["scripts", name], commands.reduceRight(prefixed, scripts[name]));
  }, text);
}
