// What runs TypeScript on Node with no build: tsx, ts-node, and Node's own type stripping.
import { STARTERS, type Command } from "../commands.js";
import { editScripts, type Replacement } from "../edit/scripts.js";
import { dropsIf, metIf, type Need, type Stack } from "../need.js";
import { moduleNames, type Project } from "../project.js";
import { afterFlags, type Word } from "../shell.js";

export const REGISTER = "fndeco/register";

const PRELOADS = /^(?:-r|--(?:import|require|(?:experimental-)?loader))$/;
const TSX_FLAGS = /^--(?:tsconfig|ignore|include|exclude|no-cache|clear-screen)(?:=|$)/;
const TAKES_VALUE =
  /^(?:-[rCep]|--(?:import|require|(?:experimental-)?loader|conditions|eval|print|env-file(?:-if-exists)?|watch-path|test-(?:reporter(?:-destination)?|name-pattern|concurrency|timeout)|tsconfig|ignore|include|exclude))$/;
const TYPESCRIPT = /\.[cm]?ts$|\{[^}]*\bts\b/;
/** Their own settings can name a loader too. */
const RUNNER_CONFIGS: Record<string, string[] | undefined> = {
  nodemon: ["nodemon.json"],
  mocha: [
    ...["json", "jsonc", "yml", "yaml"].map((end) => `.mocharc.${end}`),
    ...moduleNames(".mocharc"),
  ],
};
/** These give a loader their config and no other file. */
const LOADS_ONLY_CONFIG = /^(?:eslint|prettier|jest|vitest|vite|webpack|rollup|next|fndeco)$/;

const CURES = {
  tsx: `Load fndeco after tsx:\ntsx --import ${REGISTER} FILE`,
  Node: `Load fndeco's hooks:\nnode --import ${REGISTER} FILE`,
  "ts-node": `Run the file with "fndeco run FILE" or "node --import ${REGISTER} FILE".`,
};

/** One command that runs sources. */
interface Run {
  tool: keyof typeof CURES;
  isMet: boolean;
  drops: boolean;
  replacement?: Replacement;
}

export const node: Stack = {
  programs: ["node", "tsx", "ts-node", "ts-node-esm", "ts-node-dev", "nodemon", "mocha"],
  needsOf(project) {
    const configured = Object.keys(RUNNER_CONFIGS).filter(
      (name) => project.runs(name).length === 0 && settingsOf(project, name),
    );
    const commands = [
      ...project.commands,
      ...configured.flatMap((name) => project.commandsOf(name)),
    ];
    const runs = commands.flatMap((command) => runOf(project, command) ?? []);
    return [...new Set(runs.map(({ tool }) => tool))].flatMap((tool) =>
      needsOf(
        project,
        tool,
        runs.filter((run) => run.tool === tool),
      ),
    );
  },
};

function needsOf(project: Project, tool: Run["tool"], runs: Run[]): Need[] {
  const isDeployable = tool === "Node" || Boolean(project.manifest.dependencies?.[tool]);
  const isForProduction =
    isDeployable && project.startCommands.some((each) => runOf(project, each)?.tool === tool);
  const needOf = (some: Run[], edit?: Need["edit"]): Need[] => {
    const risk = dropsIf(some.some(({ drops }) => drops));
    return some.length > 0
      ? [{ tool, file: "package.json", risk, cure: CURES[tool], edit, isForProduction }]
      : [];
  };
  const unmet = runs.filter(({ isMet }) => !isMet);
  if (unmet.length === 0) return needOf(runs, metIf(true));
  const edit = (text: string): string =>
    editScripts(project, text, (command) => {
      const run = runOf(project, command);
      return run?.tool === tool ? run.replacement : undefined;
    });
  return [
    ...needOf(
      unmet.filter(({ replacement }) => replacement),
      edit,
    ),
    ...needOf(unmet.filter(({ replacement }) => !replacement)),
  ];
}

function runOf(project: Project, command: Command): Run | undefined {
  const { program, args, words, env } = command;
  if (program === "fndeco" && args[0] === "run") return { tool: "Node", isMet: true, drops: false };
  if (STARTERS.includes(program) || LOADS_ONLY_CONFIG.test(program)) return undefined;
  const isDirect = program === "node" || program === "tsx";
  const head = words.slice(0, program === "tsx" && args[0] === "watch" ? 2 : 1);
  const operands = afterFlags(words.slice(head.length), TAKES_VALUE);
  if (program === "node" && /node_modules\/.*\b(?:jest|vitest)\b/.test(operands[0]?.text ?? ""))
    return undefined;
  const flags = words.slice(
    head.length,
    isDirect || program === "nodemon" ? words.length - operands.length : undefined,
  );
  const isRunner = isDirect || program in RUNNER_CONFIGS || program.startsWith("ts-node");
  const options =
    env.NODE_OPTIONS ?? /^node-options\s*=(.*)/m.exec(project.read(".npmrc"))?.[1] ?? "";
  const ownWords = isRunner && !hasOwnCommand(command) ? flags : [];
  const settings = [
    program,
    options,
    ...ownWords.map(({ text }) => text),
    settingsOf(project, program),
  ].join(" ");

  const tsxAt = lastIndexOf(settings, /(?<![\w.,{|*/-])tsx(?![\w,}|-])/g);
  const ownAt = settings.indexOf(REGISTER);
  const transforms = settings.includes("--experimental-transform-types");
  const files = args.includes("--test")
    ? operands.map(({ text }) => text)
    : [operands[0]?.text ?? ""];
  const runsTypeScript =
    isRunner &&
    !hasOwnCommand(command) &&
    (files.length > 0 ? files : project.files.filter((file) => /\btest\b/.test(file))).some(
      (file) => TYPESCRIPT.test(file),
    );
  // nodemon gives a TypeScript file to ts-node.
  const usesTsNode =
    /\bts-node/.test(settings) ||
    (program === "nodemon" && runsTypeScript && ownAt < 0 && tsxAt < 0);
  const tool = usesTsNode ? "ts-node" : tsxAt >= 0 ? "tsx" : "Node";
  const stripsTypes = transforms || settings.includes("-strip-types");
  if (tool === "Node" && !runsTypeScript && !stripsTypes && ownAt < 0) return undefined;

  // With ours first, tsx compiles CommonJS itself and rejects the decorators.
  const isMet = ownAt > tsxAt;
  const drops = usesTsNode
    ? skipsTypeCheck(project, `${settings} ${Object.keys(env)}`)
    : tool === "Node" && transforms;
  const isEditable = isDirect && !usesTsNode && ownAt < 0 && !command.isPinned && !command.isBare;
  return { tool, isMet, drops, replacement: isEditable ? registering(head, flags) : undefined };
}

/** After the other preloads, and after tsx's own flags, which it reads only up to a word it does not know. */
function registering(head: Word[], flags: Word[]): Replacement {
  const isEarlier = ({ text }: Word): boolean =>
    PRELOADS.test(text.split("=")[0]) || TSX_FLAGS.test(text);
  const last = flags.findLastIndex(isEarlier);
  const { end } =
    last < 0
      ? head.at(-1)!
      : (flags[last + Number(TAKES_VALUE.test(flags[last].text))] ?? flags[last]);
  return { start: end, end, text: ` --import ${REGISTER}` };
}

/** Whether it only watches, for a command that is listed by itself. */
function hasOwnCommand({ program, args }: Command): boolean {
  return program === "nodemon" && args.some((arg) => arg === "-x" || arg === "--exec");
}

function settingsOf(project: Project, program: string): string {
  const inManifest = project.manifest[program === "nodemon" ? "nodemonConfig" : program];
  const files = Object.hasOwn(RUNNER_CONFIGS, program) ? RUNNER_CONFIGS[program]! : undefined;
  if (!files) return "";
  return files.map((file) => project.read(file)).join("") + (JSON.stringify(inManifest) ?? "");
}

function lastIndexOf(text: string, pattern: RegExp): number {
  return [...text.matchAll(pattern)].at(-1)?.index ?? -1;
}

function skipsTypeCheck(project: Project, settings: string): boolean {
  type Config = { "ts-node": { transpileOnly?: boolean; swc?: boolean } | null };
  const own = project.json<Config>("tsconfig.json")["ts-node"];
  const flag = /transpile-only|TS_NODE_TRANSPILE_ONLY| (?:-T|--swc|--transpileOnly)\b/;
  return Boolean(own?.transpileOnly || own?.swc) || flag.test(settings);
}
