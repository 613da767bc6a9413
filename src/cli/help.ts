import { styleText } from "node:util";
import { readArguments, unknownCommand } from "./arguments.js";
import { COMMANDS, isCommand, type Command, type CommandName } from "./commands.js";

type Row = [term: string, meaning: string];

export default function help(args: string[]): void {
  const [name] = readArguments("help", args, 1).operands;
  if (name !== undefined && !isCommand(name)) throw unknownCommand(name);
  console.log((name === undefined ? overview() : pageOf(name)).join("\n\n"));
}

function overview(): string[] {
  const commands = Object.entries(COMMANDS).map(([name, { usage, summary }]): Row => [
    `fndeco ${name} ${usage}`,
    summary,
  ]);
  return [
    "Python-style decorators on plain functions, for TypeScript.",
    table("Usage:", commands),
    table("Options:", [
      ["-h, --help", "Show this text."],
      ["-v, --version", "Show the version of fndeco."],
    ]),
  ];
}

function pageOf(name: CommandName): string[] {
  const { usage, summary, details, flags = {} }: Command = COMMANDS[name];
  const options = Object.entries(flags).map(([flag, { short, choices, summary }]): Row => [
    `${short ? `-${short}, ` : ""}--${flag}${choices ? ` ${flag.toUpperCase()}` : ""}`,
    summary,
  ]);
  return [
    `${styleText("bold", "Usage:")} ${styleText("cyan", `fndeco ${name} ${usage}`)}`,
    `${summary}\n${details}`,
    ...(options.length > 0 ? [table("Options:", options)] : []),
  ];
}

function table(heading: string, rows: Row[]): string {
  const width = Math.max(...rows.map(([term]) => term.length));
  const lines = rows.map(([term, text]) => `  ${styleText("cyan", term.padEnd(width))}  ${text}`);
  return [styleText("bold", heading), ...lines].join("\n");
}
