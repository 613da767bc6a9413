// Rewrites commands in the scripts of package.json.
import type { Range } from "../../../transformer/text/range.js";
import type { Command } from "../commands.js";
import type { Project } from "../project.js";
import { setJson } from "./json.js";
import { jsonValueOf } from "./source.js";

export interface Replacement extends Range {
  text: string;
}

/** `change` says what to replace in a command, if anything. */
export function editScripts(
  project: Project,
  manifest: string,
  change: (command: Command, script: string) => Replacement | undefined,
): string {
  const { scripts } = jsonValueOf(manifest) as Pick<Project, "scripts">;
  return Object.keys(project.scripts).reduce((edited, name) => {
    const script = project
      .commandsOf(scripts[name], name)
      .filter(({ words }) => !words[0].isFromCalledScript)
      .flatMap((command) => change(command, scripts[name]) ?? [])
      .reduceRight(
        (all, { start, end, text }) => all.slice(0, start) + text + all.slice(end),
        scripts[name],
      );
    return script === scripts[name] ? edited : setJson(edited, ["scripts", name], script);
  }, manifest);
}

/** Puts words in the place of the command's program. */
export function inPlaceOf(
  { words: [{ start, end }], isUnquotedArgument }: Command,
  text: string,
): Replacement {
  return { start, end, text: isUnquotedArgument ? `"${text}"` : text };
}
