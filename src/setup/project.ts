// What the stacks can ask about one package. Nothing here runs its code or changes it.
import { join, relative, resolve } from "node:path";
import picomatch from "picomatch";
import type ts from "typescript";
import { findUpwards, isFile, isWithin } from "../../transformer/project/files.js";
import { findPackage } from "../../transformer/project/packages.js";
import { parseConfig } from "../../transformer/project/tsconfig.js";
import { FndecoError } from "../../transformer/text/error.js";
import { UsageError } from "../../transformer/text/usage-error.js";
import { commandsOf, flagValue, type Command } from "./commands.js";
import { jsonProblemOf, jsonValueOf } from "./edit/source.js";
import { nameFrom, readText } from "./tree.js";
import type { Workspace } from "./workspace.js";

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

/** Code, or a component that can hold code. Configs and declarations are left out. */
const SOURCE = /(?:^|\/)(?!\.|[^/]*\.(?:config|d)\.)[^/]+\.(?:[cm]?[jt]s|[jt]sx|vue|svelte|astro)$/;

export const SEQUENCERS = ["run-s", "run-p", "npm-run-all", "npm-run-all2"];

export class Project {
  readonly workspace: Workspace;
  readonly folder: string;
  readonly manifest: Manifest;
  readonly scripts: Record<string, string>;
  #commands?: Command[];
  #files?: string[];

  constructor(folder: string, workspace: Workspace) {
    this.workspace = workspace;
    this.folder = folder;
    this.manifest = this.has("package.json") ? readManifest(this.path("package.json")) : {};
    const scripts = Object.entries(this.manifest.scripts ?? {});
    this.scripts = Object.fromEntries(
      scripts.filter((entry): entry is [string, string] => typeof entry[1] === "string"),
    );
  }

  get isRoot(): boolean {
    return this === this.workspace.root;
  }

  get isPublished(): boolean {
    const { private: isPrivate, publishConfig, files } = this.manifest;
    return !isPrivate && Boolean(publishConfig ?? files);
  }

  /** Every program that the scripts run. */
  get commands(): Command[] {
    this.#commands ??= Object.entries(this.scripts).flatMap(([name, script]) =>
      this.commandsOf(script, name),
    );
    return this.#commands;
  }

  /** The files that Git does not ignore, and that are in no other package. */
  get files(): string[] {
    if (this.#files) return this.#files;
    const { workspace, folder } = this;
    const inner = workspace.packages.filter((each) => each.folder.length > folder.length);
    const holds = ({ folder }: Project, path: string): boolean =>
      path.startsWith(join(folder, "/"));
    this.#files = workspace.tree.files
      .filter((path) => holds(this, path) && !inner.some((each) => holds(each, path)))
      .map((path) => this.name(path));
    return this.#files;
  }

  get sources(): string[] {
    return this.files.filter((file) => SOURCE.test(file));
  }

  path(file: string): string {
    return resolve(this.folder, file);
  }

  /** The form in which needs name a file. */
  name(path: string): string {
    return nameFrom(this.folder, this.path(path));
  }

  /** Whether the file is the workspace's own, and not installed, generated or ignored. */
  owns(file: string): boolean {
    const { root, tree } = this.workspace;
    return isWithin(root.folder, this.path(file)) && !tree.isIgnored(this.path(file));
  }

  /** Whether our set-up may go into a shared config. The users of a published one have no fndeco. */
  mayShare(file: string): boolean {
    const owner = this.workspace.packageOf(this.path(file));
    return this.owns(file) && (owner === this || Boolean(owner?.isRoot) || !owner?.isPublished);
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
    return readText(this.path(file));
  }

  /** What can be read of a JSON file, which may have comments. */
  json<Shape>(file: string): Partial<Shape> {
    return Object(jsonValueOf(this.read(file))) as Partial<Shape>;
  }

  /** The name for a config that we create: an ES module, whatever the package's type. */
  newModule(stem: string): string {
    // A project that compiles in place has Git ignore its .js files.
    const isPlain = this.manifest.type === "module" && this.owns(`${stem}.js`);
    return `${stem}.${isPlain ? "js" : "mjs"}`;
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
    const folder = findPackage(name, this.folder);
    return folder && this.json<{ version: string }>(join(folder, "package.json")).version;
  }

  commandsOf(script: string, name?: string): Command[] {
    const others = this.workspace.packages.filter((each) => each !== this);
    const elsewhere = others.flatMap(({ scripts }) => Object.keys(scripts));
    const packages = new Map(
      others.map(({ manifest, folder }) => [manifest.name, this.name(folder)]),
    );
    const commands = commandsOf(script, { own: this.scripts, elsewhere, packages });
    // fndeco is not there yet when `preinstall` runs.
    return name === "preinstall"
      ? commands.map((each) => ({ ...each, mustStayAsWritten: true }))
      : commands;
  }

  /** The commands that run one of these programs in a folder that we can name. */
  runs(...programs: string[]): Command[] {
    return this.commands.filter(
      ({ program, runsElsewhere }) => programs.includes(program) && !runsElsewhere,
    );
  }

  /** The commands of the scripts with such a name, and of the scripts that those call. */
  commandsFrom(pattern: RegExp): Command[] {
    const names = Object.keys(this.scripts);
    const reached = new Set(names.filter((name) => pattern.test(name)));
    const commands: Command[] = [];
    for (const name of reached) {
      for (const command of this.commandsOf(this.scripts[name])) {
        const { program, args, calls } = command;
        // concurrently writes "npm:build" for a script.
        const short = /^(?:npm|pnpm|yarn|bun):(.+)/.exec(program)?.[1];
        const isCalled = picomatch(
          (SEQUENCERS.includes(program) ? args : [short ?? ""]).filter(Boolean),
        );
        for (const other of names) if (other === calls || isCalled(other)) reached.add(other);
        if (!short) commands.push(command);
      }
    }
    return commands;
  }

  /** The commands that a deployment runs, where the dev dependencies may be missing. */
  get startCommands(): Command[] {
    return this.commandsFrom(/^(?:(?:pre)?start(?::prod\w*)?|postinstall)$/);
  }

  /** A tool's configs: the first of `defaults`, and those that scripts give to its programs. */
  configsOf(programs: string[], defaults: string[], flags = ["--config", "-c"]): string[] {
    const given = this.runs(...programs).map((command) => {
      const file = flagValue(command, ...flags);
      return this.first(
        (file ? [file, ...defaults.map((name) => join(file, name))] : defaults).map((name) =>
          join(command.folder, name),
        ),
      );
    });
    const files = [this.first(defaults), ...given].filter((file) => file !== undefined);
    return [...new Set(files.map((file) => this.name(file)))];
  }

  /** A tsconfig's options, with those that it inherits. */
  compilerOptions(file = "tsconfig.json"): ts.CompilerOptions {
    return (this.has(file) && parseConfig(this.path(file), false)?.options) || {};
  }

  /** Whether an install leaves the project's TypeScript running the tsconfig's transformers. */
  get patchesCompiler(): boolean {
    const commands = [this, this.workspace.root].flatMap((each) => each.runs("ts-patch"));
    return commands.some(({ args }) => ["install", "i", "patch"].includes(args[0]));
  }
}

function readManifest(path: string): Manifest {
  const text = readText(path);
  const problem = jsonProblemOf(text);
  if (problem) throw new FndecoError(relative(".", path), text, problem);
  const value = jsonValueOf(text);
  if (value?.constructor !== Object)
    throw new UsageError(`${relative(".", path)} must hold an object.`);
  return value as Manifest;
}
