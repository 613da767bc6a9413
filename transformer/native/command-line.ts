// Sorts a tsc command line into what we compile, what plain tsc answers, and what is refused.
import { existsSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { isFile } from "../project/files.js";
import { UsageError } from "../text/usage-error.js";
import type { Api, BuildOptions, Options, ParsedCommandLine } from "./api.js";
import { configPathOf } from "./project.js";
import { findUnavailable, UNAVAILABLE } from "./unavailable.js";

export type Request =
  /** `isMistake`: the command line is wrong, and plain tsc runs only to print why. */
  { kind: "plain"; args: string[]; isMistake: boolean } | Job;

export type Job =
  | { kind: "compile"; configPath: string | undefined; line: ParsedCommandLine }
  | { kind: "build"; configPaths: string[]; line: ParsedCommandLine; flags: BuildFlags };

export interface BuildFlags extends BuildOptions {
  verbose?: boolean;
  dry?: boolean;
  clean?: boolean;
}

const INFORMATIONAL = ["help", "all", "version", "init", "showConfig"];

const BUILD_FLAGS: Record<string, keyof BuildFlags | undefined> = {
  v: "verbose",
  verbose: "verbose",
  d: "dry",
  dry: "dry",
  f: "force",
  force: "force",
  clean: "clean",
  builders: "builders",
  stopbuildonerrors: "stopBuildOnErrors",
};

/** The compiler options that `tsc --build --help` lists, besides the unavailable ones. */
const BUILD_OPTIONS = new Set([
  "assumeChangesOnlyAffectDirectDependencies",
  "checkers",
  "declaration",
  "declarationMap",
  "deduplicatePackages",
  "emitDeclarationOnly",
  "incremental",
  "inlineSourceMap",
  "listEmittedFiles",
  "listFiles",
  "noCheck",
  "noEmit",
  "preserveWatchOutput",
  "pretty",
  "quiet",
  "runExternalCode",
  "singleThreaded",
  "sourceMap",
  "watch",
]);

export function readCommandLine(api: Api, args: string[]): Request {
  return /^--?(?:b|build)$/i.test(args[0] ?? "") ? readBuild(api, args) : readCompile(api, args);
}

function readCompile(api: Api, args: string[]): Request {
  const line = api.parseCommandLine(args);
  const { options, fileNames, errors } = line;
  const mistake = explainMistake(["--listFilesOnly", ...args]);
  if (errors.length > 0) return mistake;
  if (INFORMATIONAL.some((name) => options[name])) return { kind: "plain", args, isMistake: false };
  if (options.watch && options.listFilesOnly) return { kind: "plain", args, isMistake: true };
  refuseUnavailable(options);

  const { project } = options;
  if (fileNames.length > 0) {
    const isAmbiguous = project || (!options.ignoreConfig && nearestConfig(process.cwd()));
    return isAmbiguous ? mistake : { kind: "compile", configPath: undefined, line };
  }
  const isFolder = project && existsSync(project) && statSync(project).isDirectory();
  const configPath = isFolder
    ? `${project}/tsconfig.json`
    : (project ?? nearestConfig(process.cwd()));
  return configPath && isFile(configPath) ? { kind: "compile", configPath, line } : mistake;
}

function readBuild(api: Api, args: string[]): Request {
  const flags: BuildFlags = {};
  const others: string[] = [];
  for (let index = 1; index < args.length; index++) {
    const name = /^--?(\w+)$/.exec(args[index])?.[1].toLowerCase() ?? "";
    const flag = Object.hasOwn(BUILD_FLAGS, name) ? BUILD_FLAGS[name] : undefined;
    if (!flag) others.push(args[index]);
    else if (flag === "builders") flags.builders = Number(args[++index]);
    else flags[flag] = /^(?:true|false)$/.test(args[index + 1]) ? args[++index] === "true" : true;
  }

  const line = api.parseCommandLine(others);
  const asIs: Request = { kind: "plain", args, isMistake: false };
  if (line.options.help) return asIs;
  refuseUnavailable(line.options);
  if (flags.dry || flags.clean) return asIs;
  const { builders = 1 } = flags;
  const isKnown = (name: string): boolean => BUILD_OPTIONS.has(name) || name in UNAVAILABLE;
  const isValid = Object.keys(line.raw ?? {}).every(isKnown) && line.errors.length === 0;
  if (!isValid || !Number.isInteger(builders) || builders < 1) {
    return explainMistake([args[0], "--dry", ...args.slice(1)]);
  }
  const roots = line.fileNames.length > 0 ? line.fileNames : [withSlashes(process.cwd())];
  return { kind: "build", configPaths: roots.map(configPathOf), line, flags };
}

/**
 * Has plain tsc explain a wrong command line. `args` include a flag that keeps it from emitting.
 * That flag does not go with `--watch`, which is dropped so that tsc reports the user's mistake.
 */
function explainMistake(args: string[]): Request {
  return {
    kind: "plain",
    args: args.filter((arg) => !/^--?w(?:atch)?$/i.test(arg)),
    isMistake: true,
  };
}

function refuseUnavailable(options: Options): void {
  const problem = findUnavailable(options);
  if (problem) throw new UsageError(problem);
}

function nearestConfig(folder: string): string | undefined {
  const path = join(folder, "tsconfig.json");
  if (isFile(path)) return withSlashes(path);
  return dirname(folder) === folder ? undefined : nearestConfig(dirname(folder));
}

/** The compiler spells paths with forward slashes everywhere. */
function withSlashes(path: string): string {
  return process.platform === "win32" ? path.replaceAll("\\", "/") : path;
}
