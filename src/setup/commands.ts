// Finds the programs that a script of package.json runs.
import { posix } from "node:path";
import { SOURCE_FILE } from "../../transformer/text/file-kind.js";
import { afterFlags, linesOf, unquoted, type Word } from "./shell.js";

/** What a command takes from those before it and around it. */
interface Surroundings {
  /** The variables that the script sets for it. */
  env: Record<string, string>;
  /** Where it runs, from the package's folder. */
  folder: string;
  /** It must stay as it is written, as where the script chooses a copy or a version of the program. */
  mustStayAsWritten?: boolean;
  /** It runs in a folder that we cannot name, or in many. */
  runsElsewhere?: boolean;
}

export interface Command extends Surroundings {
  /** An installed program's name, or the path of a file of the project. */
  program: string;
  args: string[];
  /** The program and its arguments, with their places in the script. */
  words: Word[];
  /** It is another program's argument and has no quotes, so it must stay one word. */
  isUnquotedArgument?: boolean;
  /** The script of this package that it runs. */
  calls?: string;
}

export interface Scripts {
  own: Record<string, string>;
  /** The names of those in the workspace's other packages. */
  elsewhere: string[];
  /** The folders of those packages, by their names. */
  packages: Map<unknown, string>;
}

/** Each runs the first of its arguments that is no flag. */
const LAUNCHERS = [
  ...["npx", "pnpx", "bunx", "exec", "cross-env", "env", "env-cmd", "dotenv", "time", "c8", "nyc"],
  ...["if", "then", "else", "do", "!", "{"],
];
const LAUNCHER_VALUES =
  /^(?:-[cefnoprsuvx]|--(?:package|reporter|include|exclude|success|names|prefix(?:-colors)?))$/;
const MANAGERS = ["npm", "pnpm", "yarn", "bun", "lerna"];
const MANAGER_VALUES = /^(?:-[CF]|--(?:filter|dir|cwd|prefix|workspace|scope|include|exclude))$/;
const MANAGER_VERBS =
  /^(?:i|ci|install|add|remove|update|pack|publish|version|link|prune|dedupe|audit|rebuild|deploy|test|build|start)$/;
/** With one of these, a manager works in other packages. */
const ELSEWHERE = /^(?:-[CFrw]|--(?:recursive|filter|workspaces?|ws|dir|cwd|prefix))(?:=|$)/;
/** All their arguments are scripts. */
const SCRIPT_RUNNERS = ["concurrently", "cross-env-shell"];
/** A program and a flag of it, after which comes a script of its own. */
const TAKES_SCRIPT =
  /^(?:(?:(?:ba|z)?sh|npx|glob|chokidar) -c|nodemon (?:-x|--exec)|\S+ --onSuccess)$/;

/** The programs that only start others, which are commands of their own here. */
export const STARTERS = [...LAUNCHERS, ...MANAGERS, ...SCRIPT_RUNNERS];

export function commandsOf(script: string, scripts: Scripts): Command[] {
  return commandsOfLines(linesOf(script), scripts, { env: {}, folder: "." });
}

function commandsOfLines(lines: Word[][], scripts: Scripts, surroundings: Surroundings): Command[] {
  return lines.flatMap((words) => {
    const [first, ...rest] = words.map(({ text }) => text);
    if (first === "cd" && rest[0]) surroundings = within(surroundings, rest[0]);
    for (const text of first === "export" || first === "set" ? rest : []) {
      surroundings = withVariable(surroundings, text) ?? surroundings;
    }
    return commandsIn(words, scripts, surroundings);
  });
}

function within(surroundings: Surroundings, folder: string): Surroundings {
  // fndeco may not even be installed there.
  if (/^[/~]|^\w:|[$%`]/.test(folder))
    return { ...surroundings, runsElsewhere: true, mustStayAsWritten: true };
  return { ...surroundings, folder: posix.join(surroundings.folder, folder) };
}

function withVariable(surroundings: Surroundings, text: string): Surroundings | undefined {
  const [, name, value] = /^(\w+)=(.*)/s.exec(text) ?? [];
  return name
    ? { ...surroundings, env: { ...surroundings.env, [name]: unquoted(value) } }
    : undefined;
}

function commandsIn(words: Word[], scripts: Scripts, surroundings: Surroundings): Command[] {
  const [first, ...rest] = words;
  if (!first) return [];
  const assigned = withVariable(surroundings, first.text);
  if (assigned) return commandsIn(rest, scripts, assigned);

  const args = rest.map(({ text }) => text);
  const own: Command = { ...surroundings, ...programOf(first.text), args, words };
  const { program } = own;
  if (MANAGERS.includes(program)) return commandsOfManager(own, rest, scripts, surroundings);
  const started = startedBy(program, rest);
  if (started)
    return [own, ...commandsIn(started, scripts, { ...surroundings, mustStayAsWritten: true })];
  const flagBefore = (index: number): string => args[index - 1] ?? "";
  const quoted = rest.filter(({ text }, index) =>
    SCRIPT_RUNNERS.includes(program)
      ? !/^-|^\d+$/.test(text) && !LAUNCHER_VALUES.test(flagBefore(index))
      : TAKES_SCRIPT.test(`${program} ${flagBefore(index)}`),
  );
  if (LAUNCHERS.includes(program) && quoted.length === 0) {
    const launched = afterFlags(rest, LAUNCHER_VALUES);
    const flags = args.slice(0, rest.length - launched.length);
    const mustStayAsWritten = flags.some((flag) => /^(?:-p$|--package)/.test(flag));
    return [
      own,
      ...commandsIn(
        launched,
        scripts,
        mustStayAsWritten ? { ...surroundings, mustStayAsWritten } : surroundings,
      ),
    ];
  }
  const inner = quoted.flatMap(({ text, start, inner, isFromCalledScript }) => {
    const lines = linesOf(text, inner).map((line) =>
      line.map((word) => ({ ...word, isFromCalledScript })),
    );
    return (
      commandsOfLines(lines, scripts, surroundings)
        // Quotes within these quotes would need escapes that differ from shell to shell.
        .map((each) => ({
          ...each,
          mustStayAsWritten: each.mustStayAsWritten || each.isUnquotedArgument,
          isUnquotedArgument: inner === start,
        }))
    );
  });
  return [own, ...inner];
}

/** `node node_modules/vite/bin/vite.js build`, `nodemon --exec node a.ts` */
function startedBy(program: string, words: Word[]): Word[] | undefined {
  const before = (index: number): string => words[index - 1]?.text ?? "";
  const index = words.findIndex(({ text, start, inner }, at) =>
    program === "node"
      ? /node_modules\/(?:.*\/)?\.?bin\//.test(text) &&
        !/^(?:-r|--require|--import)$/.test(before(at))
      : program === "nodemon" && /^(?:-x|--exec)$/.test(before(at)) && inner === start,
  );
  return index < 0 ? undefined : words.slice(index);
}

function programOf(word: string): { program: string; mustStayAsWritten?: true } {
  const path = word.replaceAll("\\", "/");
  const isInstalled = !path.includes("/") || /^\/|(?:^|\/)node_modules\//.test(path);
  if (!isInstalled) return { program: word };
  const name = path.replace(/^.*\//, "").replace(/\.(?:cmd|exe|[cm]?js)$/, "");
  const program = name.replace(/(?<=.)@.*/, "");
  const isUsual = program === name && (!path.includes("/") || path.includes("node_modules/.bin/"));
  return isUsual ? { program } : { program, mustStayAsWritten: true };
}

/** A manager runs the script of a name if there is one, and else, mostly, the program. */
function commandsOfManager(
  given: Command,
  rest: Word[],
  scripts: Scripts,
  outer: Surroundings,
): Command[] {
  let words = afterFlags(rest, MANAGER_VALUES);
  const skip = (verb: RegExp, count = 1): boolean => {
    const isThere = verb.test(words[0]?.text ?? "");
    if (isThere) words = afterFlags(words.slice(count), MANAGER_VALUES);
    return isThere;
  };
  const named = words[0]?.text === "workspace" ? words[1]?.text : undefined;
  const isPerPackage = skip(/^workspace$/, 2) || skip(/^workspaces$/);
  skip(/^foreach$/);
  // npm reads its flags after the script's name too.
  const end = given.program === "npm" ? given.args.indexOf("--") : rest.length - words.length;
  const flags = given.args.slice(0, end < 0 ? undefined : end);
  const isElsewhere =
    isPerPackage || outer.folder !== "." || flags.some((flag) => ELSEWHERE.test(flag));
  const chosen = named ?? flagValue({ args: flags }, "--filter", "-F", "--workspace");
  const folder =
    flagValue({ args: flags }, "--prefix", "--dir", "--cwd", "-C") ?? scripts.packages.get(chosen);
  const isInMany = isElsewhere && outer.folder === ".";
  const surroundings = folder
    ? within(outer, folder)
    : { ...outer, runsElsewhere: outer.runsElsewhere || isInMany };
  const own = { ...given, folder: surroundings.folder };
  if (skip(/^(?:exec|x)$/)) return [own, ...commandsIn(words, scripts, surroundings)];
  if (skip(/^dlx$/))
    return [own, ...commandsIn(words, scripts, { ...surroundings, mustStayAsWritten: true })];
  const saysRun = skip(/^run(?:-script)?$/);
  if (words.length === 0) return [own];

  const name = words[0].text;
  const isBunsOwn = own.program === "bun" && !saysRun && MANAGER_VERBS.test(name);
  if (!isElsewhere && !isBunsOwn && Object.hasOwn(scripts.own, name)) {
    return [{ ...own, calls: name }, ...withArguments(words, scripts, surroundings)];
  }
  const mayBeScript =
    /^(?:npm|lerna)$/.test(own.program) ||
    (own.program === "pnpm" && saysRun) ||
    (isElsewhere && (scripts.elsewhere.length === 0 || scripts.elsewhere.includes(name)));
  const isProgram = !mayBeScript && !MANAGER_VERBS.test(name) && !SOURCE_FILE.test(name);
  return isProgram && /^[\w./]/.test(name) && !name.startsWith("/")
    ? [own, ...commandsIn(words, scripts, surroundings)]
    : [own];
}

/** What a script runs when it is given arguments and variables: `pnpm with-env next build`. */
function withArguments(
  [name, ...given]: Word[],
  scripts: Scripts,
  surroundings: Surroundings,
): Command[] {
  if (given.length === 0 && Object.keys(surroundings.env).length === 0) return [];
  const { [name.text]: script, ...others } = scripts.own;
  const lines = linesOf(script).map((line) =>
    line.map((word): Word => ({ ...word, isFromCalledScript: true })),
  );
  lines.at(-1)?.push(...given.slice(Number(given[0]?.text === "--")));
  return commandsOfLines(lines, { ...scripts, own: others }, surroundings);
}

/** The value of a flag, given as `--flag value` or `--flag=value`. */
export function flagValue({ args }: Pick<Command, "args">, ...flags: string[]): string | undefined {
  const words = args.flatMap((word) => (word.startsWith("-") ? word.split(/=(.*)/, 2) : word));
  const index = words.findIndex((word) => flags.includes(word));
  return index < 0 ? undefined : words[index + 1];
}
