// What the stacks can ask about a project. Nothing here runs its code or changes it.
import { readFileSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve } from "node:path";
import type ts from "typescript";
import { findUpwards, isFile } from "../../transformer/project/files.js";
import { parseConfig } from "../../transformer/project/tsconfig.js";
import { FndecoError } from "../../transformer/text/error.js";
import { UsageError } from "../../transformer/text/usage-error.js";
import { commandsOf, flagValue, type Command } from "./commands.js";
import { jsonProblemOf, jsonValueOf } from "./edit/source.js";
import { decode } from "./encoding.js";

export const DEPENDENCY_KINDS = [
  "devDependencies",
  "dependencies",
  "optionalDependencies",
] as const;

type Manifest = Record<string, unknown> &
  Partial<Record<(typeof DEPENDENCY_KINDS)[number] | "scripts", Record<string, unknown>>>;

/** The names that a config written as a module can have. */
export function moduleNames(stem: string): string[] {
  return ["js", "mjs", "ts", "cjs", "mts", "cts"].map((extension) => `${stem}.${extension}`);
}

export class Project {
  readonly folder: string;
  readonly manifest: Manifest;
  readonly scripts: Record<string, string>;
  /** Every program that the scripts run. */
  readonly commands: Command[];

  /** The package that `from` is in. */
  constructor(from: string) {
    const found = findUpwards(from, ["package.json", "deno.json", "deno.jsonc"]);
    if (!found) throw new UsageError("there is no package.json here or in a folder above.");
    this.folder = dirname(found);
    this.manifest = this.has("package.json") ? readManifest(this.path("package.json")) : {};
    const scripts = Object.entries(this.manifest.scripts ?? {});
    this.scripts = Object.fromEntries(
      scripts.filter((entry): entry is [string, string] => typeof entry[1] === "string"),
    );
    this.commands = Object.values(this.scripts).flatMap((script) => this.commandsOf(script));
  }

  path(file: string): string {
    return resolve(this.folder, file);
  }

  /** The form in which needs name a file. */
  name(path: string): string {
    return relative(this.folder, this.path(path)).replaceAll("\\", "/");
  }

  owns(path: string): boolean {
    const name = this.name(path);
    return !isAbsolute(name) && !/^\.\.\/|(?:^|\/)node_modules\//.test(name);
  }

  has(file: string): boolean {
    return isFile(this.path(file));
  }

  first(files: string[]): string | undefined {
    return files.find((file) => this.has(file));
  }

  /** As `first`, but also from the folders above. */
  nearest(files: string[]): string | undefined {
    const found = findUpwards(this.folder, files);
    return found && this.name(found);
  }

  /** Empty for a file that is missing or cannot be read. */
  read(file: string): string {
    try {
      return decode(readFileSync(this.path(file))).text;
    } catch {
      return "";
    }
  }

  /** What can be read of a JSON file, which may have comments. */
  json<Shape>(file: string): Partial<Shape> {
    return Object(jsonValueOf(this.read(file))) as Partial<Shape>;
  }

  /** The name for a config that we create: an ES module, whatever the package's type. */
  newModule(stem: string): string {
    return `${stem}.${this.manifest.type === "module" ? "js" : "mjs"}`;
  }

  /** The range that package.json gives for a dependency. */
  rangeOf(name: string): string | undefined {
    const ranges = DEPENDENCY_KINDS.map((kind) => this.manifest[kind]?.[name]);
    return ranges.find((range) => typeof range === "string");
  }

  dependsOn(...names: string[]): boolean {
    return names.some((name) => this.rangeOf(name) !== undefined);
  }

  installedVersion(name: string): string | undefined {
    const manifest = this.nearest([join("node_modules", name, "package.json")]);
    return manifest && this.json<{ version: string }>(manifest).version;
  }

  commandsOf(script: string): Command[] {
    return commandsOf(script, Object.keys(this.scripts));
  }

  runs(...programs: string[]): Command[] {
    return this.commands.filter(({ program }) => programs.includes(program));
  }

  /** A tool's configs: the first of `defaults`, and those that scripts give to its programs. */
  configsOf(programs: string[], defaults: string[], flags = ["--config", "-c"]): string[] {
    const given = this.runs(...programs).map((command) => flagValue(command, ...flags));
    const files = [this.first(defaults), ...given].filter((file) => file && this.has(file));
    return [...new Set(files.map((file) => this.name(file!)))];
  }

  /** With those that the file inherits. */
  compilerOptions(file = "tsconfig.json"): ts.CompilerOptions {
    return (this.has(file) && parseConfig(this.path(file), false)?.options) || {};
  }

  /** Whether an install leaves the project's TypeScript running the tsconfig's transformers. */
  get patchesCompiler(): boolean {
    return this.runs("ts-patch").some(({ args }) => ["install", "i", "patch"].includes(args[0]));
  }

  get installCommand(): string {
    const named = /^(?:npm|pnpm|yarn|bun)(?=@)/.exec(String(this.manifest.packageManager))?.[0];
    const locks = ["pnpm-lock.yaml", "yarn.lock", "bun.lock", "bun.lockb", "package-lock.json"];
    const locked = /(pnpm|yarn|bun)[^/]*$/.exec(this.nearest(locks) ?? "")?.[1];
    return `${named ?? locked ?? "npm"} install`;
  }
}

function readManifest(path: string): Manifest {
  const { text } = decode(readFileSync(path));
  const problem = jsonProblemOf(text);
  if (problem) throw new FndecoError(relative(".", path), text, problem);
  const value = jsonValueOf(text);
  if (value?.constructor !== Object) throw new UsageError("package.json must hold an object.");
  return value as Manifest;
}
