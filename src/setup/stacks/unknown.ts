// The programs of a build, dev or test script that no stack answers for.
import { isBuiltin } from "node:module";
import picomatch from "picomatch";
import { STARTERS, type Command } from "../commands.js";
import { importsOf } from "../follow.js";
import type { Need } from "../need.js";
import type { Project } from "../project.js";

const RUNS_CODE = /(?:^|[:_-])(?:pre|post)?(?:build|dev|test|start)(?:$|[:_-])/;
const BUILDS = /(?:^|[:_-])build(?:$|[:_-])/;
const SEQUENCERS = ["run-s", "run-p", "npm-run-all", "npm-run-all2"];

/** None of these compiles or runs the project's sources. */
const HARMLESS = `
  [ cat cd chmod cp echo exit export false fi find git grep ln ls mkdir mv printf rm set sleep tar
  tee test touch true zip copyfiles cpx cpy del del-cli mkdirp ncp premove rimraf shx trash
  changeset husky turbo attw publint size-limit tsc-alias knip glob chokidar wait-on open serve
  http-server sirv postcss sass stylelint tailwindcss prisma electron electron-builder fndeco`;

export function needsOfUnknownTools(project: Project, known: string[], needs: Need[]): Need[] {
  const answered = new Set([...known, ...STARTERS, ...SEQUENCERS, ...HARMLESS.split(/\s+/)]);
  const unknown = commandsFrom(project, RUNS_CODE)
    .filter(
      ({ program, args }) => !answered.has(program) && !(/sh$/.test(program) && args[0] === "-c"),
    )
    .map(({ program, args }) =>
      /^(?:ba|z)?sh$/.test(program) ? [program, args[0]].join(" ") : program,
    );
  const scripts = commandsFrom(project, BUILDS)
    .filter(({ program }) => program === "node")
    .flatMap(({ args }) => project.first(args) ?? [])
    .map((file) => project.name(file))
    .filter((file) => !needs.some((need) => need.file === file) && mayCompile(project, file));
  return [...new Set([...unknown, ...scripts])].map((tool) => ({
    tool,
    file: "package.json",
    risk: "unknown",
    cure:
      "fndeco does not know what this does with a decorator. " +
      'Start each decorated file with this line, which throws if one is dropped:\nimport "fndeco/required";',
  }));
}

/** The commands of the scripts with such a name, and of the scripts that those call. */
function commandsFrom(project: Project, pattern: RegExp): Command[] {
  const names = Object.keys(project.scripts);
  const reached = new Set(names.filter((name) => pattern.test(name)));
  const commands: Command[] = [];
  for (const name of reached) {
    for (const command of project.commandsOf(project.scripts[name])) {
      const { program, args, calls } = command;
      // concurrently writes "npm:build" for a script.
      const short = /^(?:npm|pnpm|yarn|bun):(.+)/.exec(program)?.[1];
      const globs = (SEQUENCERS.includes(program) ? args : [short ?? ""]).filter(Boolean);
      for (const other of names.filter((each) => each === calls || picomatch.isMatch(each, globs)))
        reached.add(other);
      if (!short) commands.push(command);
    }
  }
  return commands;
}

function mayCompile(project: Project, file: string): boolean {
  const isTool = (name: string): boolean =>
    name.endsWith("child_process") || !(isBuiltin(name) || name.startsWith("."));
  return project.owns(file) && importsOf(project.read(file)).some(isTool);
}
