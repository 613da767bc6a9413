// What each command takes. Both the help and the reading of arguments go by this table.
export interface Flag {
  summary: string;
  short?: string;
  /** The values of a flag that takes one. */
  choices?: readonly string[];
}

export interface Command {
  usage: string;
  summary: string;
  details: string;
  flags?: Record<string, Flag>;
  /** Which of its arguments are another program's. Among those, `--help` is that program's too. */
  passesOn?: "all" | "all but a first --help";
}

const WRITING_FLAGS = {
  yes: { short: "y", summary: "Write without asking." },
  "dry-run": { summary: "Show the diff, and write nothing." },
};

function wrapperOf(tool: string, summary: string, details: string): Command {
  return {
    usage: "[FLAGS...]",
    summary,
    details: `${details}\nEvery argument goes to ${tool}, --help too.`,
    passesOn: "all",
  };
}

/** Each is the default export of the file of its name, which loads only when it is called. */
export const COMMANDS = {
  init: {
    usage: "[--yes] [--dry-run]",
    summary: "Set up the project's tools.",
    details: `It shows a diff of their configs, asks, and writes all of the edits or none.
It lists what it cannot edit safely, with the lines to add.`,
    flags: WRITING_FLAGS,
  },
  doctor: {
    usage: "[--json]",
    summary: "Say which of the project's tools are set up.",
    details: "It changes nothing. It exits 1 while a tool could fail on a decorator, or drop one.",
    flags: { json: { summary: "Print the report as one JSON object." } },
  },
  eject: {
    usage: "[PATHS...] [--yes] [--dry-run]",
    summary: "Rewrite decorated functions as plain calls.",
    details: `It takes the files and folders that are named, or else the whole package.
It shows a diff, asks, and writes all of the edits or none.
What it cannot write plainly it leaves and names, and then it exits 1.`,
    flags: WRITING_FLAGS,
  },
  run: {
    usage: "FILE [ARGUMENTS...]",
    summary: "Run a file with no build step.",
    details: `It checks no types. All that follows FILE is the program's.
--watch, --test and Node's other flags go first: fndeco run --watch app.ts`,
    passesOn: "all but a first --help",
  },
  print: {
    usage: "FILE [--form FORM]",
    summary: "Show a file with its decorators applied.",
    details: 'Types and JSX stay. It takes "preserve" from the tsconfig.',
    flags: {
      form: {
        choices: ["assignment", "declaration"],
        summary: '"assignment", the default, or "declaration", which bundlers get.',
      },
    },
  },
  tsc: wrapperOf(
    "tsc",
    "Check and compile with the project's TypeScript.",
    "It takes the place of tsc in a script, on TypeScript 5.6 to 6, or 7.1 and later.",
  ),
  tsgo: wrapperOf(
    "the compiler",
    "Check and compile with the project's TypeScript 7.",
    "It is for a project that has TypeScript 7 beside an earlier one.",
  ),
  "vue-tsc": wrapperOf(
    "vue-tsc",
    "Check with the project's vue-tsc.",
    "It takes the place of vue-tsc in a script, and reads decorators in components too.",
  ),
  "svelte-check": wrapperOf(
    "svelte-check",
    "Check with the project's svelte-check.",
    "It takes the place of svelte-check in a script, and reads decorators in components too.",
  ),
  oxlint: wrapperOf(
    "oxlint",
    "Lint with the project's oxlint.",
    "It takes the place of oxlint in a script, and lints the decorated files too.",
  ),
  lsp: {
    usage: "--stdio",
    summary: "Serve an editor, on TypeScript 7.",
    details: `An editor starts it in the place of TypeScript's language server, which gets its flags.
On TypeScript 5 and 6, editors use the plugin "fndeco/editor".`,
    passesOn: "all but a first --help",
  },
  help: {
    usage: "[COMMAND]",
    summary: "Describe a command.",
    details: "Without a name, it lists them all.",
  },
} satisfies Record<string, Command>;

export type CommandName = keyof typeof COMMANDS;

export function isCommand(name: string): name is CommandName {
  return Object.hasOwn(COMMANDS, name);
}
