// Holds the manual's command lines to what the real programs say that they accept.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { createProject, installed, root } from "../support/project.js";
import { read } from "./pages.js";

const manifest = JSON.parse(read("package.json"));

const script = (path, toolchain) => [process.execPath, installed(path, toolchain)];
const TSC = [...script("typescript/bin/tsc"), "--all"];

const PROGRAMS = {
  fndeco: [process.execPath, join(root, manifest.bin.fndeco)],
  node: [process.execPath],
  npm: ["npm"],
  pnpm: script("pnpm-10/bin/pnpm.cjs", "package-managers"),
  nuxt: script("nuxt/bin/nuxt.mjs", "nuxt"),
  oxlint: script("oxlint/bin/oxlint", "template-react"),
  "svelte-check": script("svelte-check/bin/svelte-check", "template-svelte"),
  "ts-patch": [...script("ts-patch/bin/ts-patch.js"), "help"],
  tsx: script("tsx/dist/cli.mjs", "other-tools"),
  vite: script("vite/bin/vite.js"),
  ...Object.fromEntries(["tsc", "tsgo", "tspc", "vue-tsc"].map((name) => [name, TSC])),
};

/** The programs whose first word is a command of theirs. */
const HAS_COMMANDS = ["fndeco", "npm", "pnpm", "nuxt", "ts-patch", "vite"];

const helps = new Map();

function helpOf(program, ...words) {
  expect(Object.keys(PROGRAMS), "A program that this file does not know").toContain(program);
  const [path, ...args] = [...PROGRAMS[program], ...words, program === "npm" ? "-h" : "--help"];
  const key = [path, ...args].join(" ");
  if (!helps.has(key)) {
    // Nuxt's command prints nothing where it finds the variables of a test run.
    const env = { NODE_ENV: undefined, TEST: undefined, NUXT_TELEMETRY_DISABLED: "1" };
    helps.set(key, createProject().run(path, args, { env }));
  }
  return helps.get(key).then(({ stdout, stderr }) => (stdout + stderr).match(/[\w-]+/g));
}

/** Fails if a word looks like one of the package's files or entries, and is none. */
export function checkOwnName(word) {
  if (word.endsWith(".tgz")) expect(word).toContain(`fndeco-${manifest.version}.tgz`);
  const entry = /^fndeco(\/[\w-]+)$/.exec(word)?.[1];
  if (entry) expect(Object.keys(manifest.exports)).toContain(`.${entry}`);
  const path = /^node_modules\/fndeco\/(.*)|^((?:test|examples)\/(?!.*\/dist\/).*)/.exec(word);
  if (path) expect(existsSync(join(root, path[1] ?? path[2])), `${word} is missing`).toBe(true);
}

async function checkWords([program, ...args]) {
  if (["npx", "c8"].includes(program)) return checkWords(args);
  if (program === "pnpm" && args[0] === "fndeco") return checkWords(args);
  // test/vscode/ runs this one, in a VS Code that not every machine has.
  if (program === "code") return expect(args[0]).toBe("--install-extension");
  if (program === "npm" && ["run", "start", "test"].includes(args[0])) {
    return expect(Object.keys(manifest.scripts)).toContain(args[args[0] === "run" ? 1 : 0]);
  }

  const command = HAS_COMMANDS.includes(program) && /^[a-z]/.test(args[0] ?? "") && args[0];
  const known = [...(await helpOf(program))];
  if (command) {
    expect(known, `${program} has no such command`).toContain(command);
    if (program === "fndeco" && command in PROGRAMS) return checkWords(args);
    known.push(...(await helpOf(program, command)));
    if (program === "fndeco" && command === "run") known.push(...(await helpOf("node")));
  }
  const flags = args.filter((word) => word.startsWith("-")).map((flag) => flag.split("=")[0]);
  expect(
    flags.filter((flag) => !known.includes(flag)),
    `Flags that ${program} does not have`,
  ).toEqual([]);
}

/** Checks each command of some lines of shell: its program, subcommand, flags and paths. */
export async function checkCommands(text) {
  const commands = text.replace(/(^| )#.*/gm, "").split(/\n|&&/);
  for (const words of commands.map((command) => command.match(/[^\s[\]]+/g)).filter(Boolean)) {
    words.forEach((word) => checkOwnName(word.split("=").at(-1)));
    await checkWords(words.slice(words.findIndex((word) => !/^[A-Z_]+=/.test(word))));
  }
}
