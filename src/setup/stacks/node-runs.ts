// Works out how a command runs sources on Node: through tsx, ts-node, or Node's own type stripping.
import { STARTERS, type Command } from "../commands.js";
import type { Replacement } from "../edit/scripts.js";
import { importsOf } from "../follow.js";
import { moduleNames, type Project } from "../project.js";
import { afterFlags, type Word } from "../shell.js";

export const REGISTER = "fndeco/register";

export interface Run {
  tool: "tsx" | "ts-node" | "Node" | "A loader";
  isMet: boolean;
  drops: boolean;
  /** What adds our hooks, where init can. */
  replacement?: Replacement;
}

/** The runners whose own settings can name a loader: their key in package.json, and their files. */
export const RUNNERS = new Map([
  ["nodemon", { key: "nodemonConfig", files: ["nodemon.json"] }],
  [
    "mocha",
    {
      key: "mocha",
      files: [
        ...["json", "jsonc", "yml", "yaml"].map((end) => `.mocharc.${end}`),
        ...moduleNames(".mocharc"),
      ],
    },
  ],
]);

const PRELOADS = ["-r", "--require", "--import", "--loader", "--experimental-loader"];
const TSX_VALUES = ["--tsconfig", "--ignore", "--include", "--exclude"];
const OTHER_VALUES =
  "-[Cep]|--(?:conditions|eval|print|env-file\\S*|watch-path|disable-warning|input-type)";
const TEST_VALUES = "--test-(?:reporter|reporter-destination|name-pattern|concurrency|timeout)";
const TAKES_VALUE = new RegExp(
  `^(?!.*=)(?:${[...PRELOADS, ...TSX_VALUES, OTHER_VALUES, TEST_VALUES].join("|")})$`,
);
/** Ours goes after these: the other preloads, and tsx's own flags, which tsx 4 reads only up to a word that it does not know. */
const EARLIER_FLAGS = [...PRELOADS, ...TSX_VALUES, "--no-cache", "--clear-screen"];

/** A file, or a glob such as `*.{js,ts}`. */
const TYPESCRIPT = /\.[cm]?ts$|\{[^}]*\bts\b/;
/** The package, and not the extension. */
const TSX = /(?<![\w.,{|*/-])tsx(?![\w,}|-])/g;
const OTHER_LOADERS = /(?:swc|swc-node|sucrase|jiti|esbuild|oxc-node\/core)[/-]register|\btsimp\b/;
/** With one of these, no file is run. */
const NO_FILE = /^(?:-[ehpv]|--(?:eval|print|version|help))(?:=|$)/;
/** These compile the sources themselves, and need a loader only for their config. */
const OWN_COMPILERS = /^(?:eslint|prettier|jest|vitest|vite|webpack|rollup|next|fndeco)$/;

export function runOf(project: Project, command: Command): Run | undefined {
  const { program, args, env } = command;
  if (program === "fndeco" && args[0] === "run") return { tool: "Node", isMet: true, drops: false };
  const { start, flags, operands } = partsOf(command);
  const startsTests = /node_modules\/.*\b(?:jest|vitest)\b/.test(operands[0] ?? "");
  if (STARTERS.includes(program) || OWN_COMPILERS.test(program) || startsTests) return undefined;
  if (/^(?:node|tsx)$/.test(program) && flags.some(({ text }) => NO_FILE.test(text)))
    return undefined;

  // In the order in which Node loads them.
  const settings = [
    program,
    nodeOptionsOf(project, command),
    ...flags.map(({ text }) => text),
    runnerSettingsOf(project, program),
  ].join(" ");
  const ownAt = settings.indexOf(REGISTER);
  const tsxAt = [...settings.matchAll(TSX)].at(-1)?.index ?? -1;
  const namesTypeScript = entriesOf(project, command, operands).some((file) =>
    TYPESCRIPT.test(file),
  );
  // With ours first, tsx 4 compiles CommonJS itself and rejects the decorators.
  const isMet = ownAt > tsxAt;

  const loaders = [settings, ...loadedByCode(project, [operands[0] ?? "", settings])].join(" ");
  const isNodemonsDefault = program === "nodemon" && namesTypeScript && ownAt < 0 && tsxAt < 0;
  if (isNodemonsDefault || /\bts-node/.test(loaders)) {
    return {
      tool: "ts-node",
      isMet,
      drops: skipsTypeCheck(project, `${loaders} ${Object.keys(env)}`),
    };
  }
  if (OTHER_LOADERS.test(loaders)) return { tool: "A loader", isMet, drops: false };
  const isEditable =
    /^(?:node|tsx)$/.test(program) &&
    ownAt < 0 &&
    !command.mustStayAsWritten &&
    !command.isUnquotedArgument;
  const replacement = isEditable ? registering(start, flags) : undefined;
  if (tsxAt >= 0) return { tool: "tsx", isMet, drops: false, replacement };
  const drops = settings.includes("--experimental-transform-types");
  const runsTypeScript = namesTypeScript || drops || isMet || settings.includes("-strip-types");
  return runsTypeScript ? { tool: "Node", isMet, drops, replacement } : undefined;
}

export function runnerSettingsOf(project: Project, program: string): string {
  const runner = RUNNERS.get(program);
  if (!runner) return "";
  const inManifest = JSON.stringify(project.manifest[runner.key]) ?? "";
  return runner.files.map((file) => project.read(file)).join("") + inManifest;
}

/** `start` is the word that the flags follow. Any other program gets a loader only from NODE_OPTIONS. */
function partsOf({ program, args, words }: Command): {
  start: Word;
  flags: Word[];
  operands: string[];
} {
  const [start, ...rest] = words.slice(Number(program === "tsx" && args[0] === "watch"));
  // What nodemon is told to run is a command of its own.
  const onlyWatches = program === "nodemon" && args.some((arg) => /^(?:-x|--exec)$/.test(arg));
  const isRunner = /^(?:node$|tsx$|ts-node)/.test(program) || RUNNERS.has(program);
  if (!isRunner || onlyWatches) return { start, flags: [], operands: [] };
  const operands = afterFlags(rest, TAKES_VALUE);
  // For Node, all that follows the file is the program's.
  const flags = /^(?:node|tsx)$/.test(program)
    ? rest.slice(0, rest.length - operands.length)
    : rest;
  return { start, flags, operands: operands.map(({ text }) => text) };
}

function entriesOf(project: Project, { program, args }: Command, operands: string[]): string[] {
  if (program !== "node" || !args.includes("--test")) return operands.slice(0, 1);
  return operands.length > 0 ? operands : project.files.filter((file) => /\btest\b/.test(file));
}

/** The imports of the JavaScript files that these words name, where a program may register a loader itself. */
function loadedByCode(project: Project, texts: string[]): string[] {
  const files = texts.flatMap((text) => text.match(/[\w./-]+\.[cm]?js\b/g) ?? []);
  return files
    .filter((file) => project.owns(file))
    .flatMap((file) => importsOf(project.read(file)));
}

function nodeOptionsOf(project: Project, { env }: Command): string {
  return env.NODE_OPTIONS ?? /^node-options\s*=(.*)/m.exec(project.read(".npmrc"))?.[1] ?? "";
}

function registering(start: Word, flags: Word[]): Replacement {
  const index = flags.findLastIndex(({ text }) => EARLIER_FLAGS.includes(text.split("=")[0]));
  const value = index >= 0 && TAKES_VALUE.test(flags[index].text) ? flags[index + 1] : undefined;
  const { end } = value ?? flags[index] ?? start;
  return { start: end, end, text: ` --import ${REGISTER}` };
}

function skipsTypeCheck(project: Project, settings: string): boolean {
  type Config = { "ts-node": { transpileOnly?: boolean; swc?: boolean } | null };
  const own = project.json<Config>("tsconfig.json")["ts-node"];
  const flag = /transpile-only|TS_NODE_TRANSPILE_ONLY| (?:-T|--swc|--transpileOnly)\b/;
  return Boolean(own?.transpileOnly || own?.swc) || flag.test(settings);
}
