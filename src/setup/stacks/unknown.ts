// The programs of a build, dev or test script that no stack answers for.
import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { pathKey } from "../../../transformer/project/files.js";
import { STARTERS, type Command } from "../commands.js";
import { importsOf } from "../follow.js";
import type { Need, Stack } from "../need.js";
import { SEQUENCERS, type Project } from "../project.js";

const RUNS_CODE = /(?:^|[:_-])(?:pre|post)?(?:build|dev|test|start)(?:$|[:_-])/;
const BUILDS = /(?:^|[:_-])build(?:$|[:_-])/;

/** None of these compiles or runs the project's sources. The last two are c8's own commands. */
const HARMLESS = `
  [ } cat cd chmod cp done echo exit export false fi find for git grep ln ls mkdir mv printf rm set
  sleep tar tee test touch true zip copyfiles cpx cpy del del-cli json mkdirp ncp premove rimraf shx
  trash changeset husky turbo attw publint size-limit tsc-alias knip glob chokidar wait-on open serve
  http-server sirv postcss sass stylelint tailwindcss prisma electron electron-builder fndeco
  report check-coverage`;
const IGNORED = new Set([...STARTERS, ...SEQUENCERS, ...HARMLESS.split(/\s+/)]);

export function needsOfUnknownTools(project: Project, stacks: Stack[], needs: Need[]): Need[] {
  const isAnswered = ({ program, runsElsewhere }: Command): boolean =>
    stacks.some(
      ({ programs, needsNoConfig }) =>
        programs.includes(program) && (!runsElsewhere || needsNoConfig),
    );
  const unknown = project
    .commandsFrom(RUNS_CODE)
    .flatMap(
      (command) => strayPackageOf(project, command) ?? (isAnswered(command) ? [] : nameOf(command)),
    );
  const scripts = project
    .commandsFrom(BUILDS)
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

function nameOf({ program, args }: Command): string[] {
  if (IGNORED.has(program)) return [];
  if (!/^(?:ba|z)?sh$/.test(program)) return [program];
  // What follows -c is a command of its own.
  return args[0] === "-c" ? [] : [[program, args[0]].join(" ")];
}

/** `cd client && npm run dev`, where that package is not of the workspace. */
function strayPackageOf(project: Project, { program, args, folder }: Command): string | undefined {
  const runsScript =
    /^(?:npm|pnpm|yarn|bun)$/.test(program) &&
    args.some((arg) => arg === "run" || RUNS_CODE.test(arg));
  const isMember = project.workspace.packages.some(
    (each) => pathKey(each.folder) === pathKey(project.path(folder)),
  );
  const manifest = posix.join(folder, "package.json");
  return runsScript && !isMember && project.has(manifest)
    ? `the scripts of ${manifest}`
    : undefined;
}

function mayCompile(project: Project, file: string): boolean {
  const isTool = (name: string): boolean =>
    name.endsWith("child_process") || !(isBuiltin(name) || name.startsWith("."));
  return project.owns(file) && importsOf(project.read(file)).some(isTool);
}
