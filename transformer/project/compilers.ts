// Which compiler a project's scripts get as `tsc` or `tsgo`. It need not be the package that is
// installed as "typescript": a project may have 6 and 7 side by side, under any names.
import { lstatSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { UsageError } from "../text/usage-error.js";
import { isFile, realPathOf } from "./files.js";
import { findPackage, manifestOf, scriptOfCommand, versionOfPackage } from "./packages.js";
import { isAtLeast, TESTED_VERSIONS } from "./tested-versions.js";
import {
  findTypeScript,
  findVersionProblem,
  ownFolder,
  ownTypeScript,
  unwrapTypeScript,
} from "./typescript.js";

export type Command = "tsc" | "tsgo";

export interface InstalledCompiler {
  /** The name that the project lists it under, such as "@typescript/native". */
  dependency: string;
  folder: string;
  version: string;
  isNative: boolean;
  /** Why fndeco cannot drive it, and the cure. */
  problem: string | undefined;
}

/** Undefined where the project has none. */
export function compilerOf(from: string, command: Command): InstalledCompiler | undefined {
  const folders = foldersUpFrom(resolve(from));
  const found = providerOf(command, folders);
  const compiler = found === undefined ? undefined : describe(found, command, folders);
  if (command === "tsc" || (compiler && !compiler.problem)) return compiler;
  // `tsgo` is the name that TypeScript 7 had in its previews, none of which has an API to drive.
  const released = folders
    .flatMap(dependenciesOf)
    .filter(({ folder }) => manifestOf(folder).name === "typescript")
    .map(({ folder }) => describe(folder, command, folders));
  return released.find(({ isNative, problem }) => isNative && !problem) ?? compiler;
}

/** Throws where there is none that fndeco can drive. */
export function findCompiler(from: string, command: Command): InstalledCompiler {
  const compiler =
    compilerOf(from, command) ?? (command === "tsc" ? ownCompilerFor(from) : undefined);
  if (!compiler) {
    const [name, wanted] = command === "tsc" ? ["", ""] : [" 7", "@7"];
    throw new UsageError(
      `this project has no TypeScript${name}. Run "npm install -D typescript${wanted}".`,
    );
  }
  if (compiler.problem) throw new UsageError(compiler.problem);
  return compiler;
}

/** A project with no compiler gets fndeco's own, if it has installed fndeco. */
function ownCompilerFor(from: string): InstalledCompiler | undefined {
  const hasFndeco = (folder: string): boolean =>
    join(folder, "node_modules", "fndeco") === ownFolder();
  return foldersUpFrom(from).some(hasFndeco) ? describe(ownTypeScript(), "tsc", []) : undefined;
}

function describe(provider: string, command: Command, folders: string[]): InstalledCompiler {
  const folder = unwrapTypeScript(provider);
  const version = versionOfPackage(folder);
  const isNative = isAtLeast(version, "7.0");
  const listed = folders
    .flatMap(dependenciesOf)
    .find((each) => unwrapTypeScript(each.folder) === folder);
  const dependency = listed?.name ?? "typescript";
  const isSupported = isNative ? /^7\.(?!0\.)/.test(version) : !findVersionProblem(version);
  const classic = command === "tsc" ? `${TESTED_VERSIONS.typescript.oldest} to 6, or ` : "";
  const alias = dependency === "typescript" ? "" : `${dependency}@npm:`;
  const problem = isSupported
    ? undefined
    : `TypeScript ${version} is not supported: "fndeco ${command}" needs ${classic}7.1 or a later 7. ` +
      `Run "npm install -D ${alias}typescript@7".`;
  return { dependency, folder, version, isNative, problem };
}

/** The package whose `command` a script would run. As on its PATH, the nearest folder wins. */
function providerOf(command: Command, folders: string[]): string | undefined {
  for (const folder of folders) {
    const provider =
      packageBehind(join(folder, "node_modules", ".bin", command), command) ??
      // Plug'n'Play has no launchers. There the last of the listed packages wins.
      dependenciesOf(folder).findLast((each) => scriptOfCommand(each.folder, command))?.folder;
    if (provider) return provider;
    if (command === "tsc" && isFile(join(folder, "node_modules/typescript/package.json"))) break;
  }
  return command === "tsc" ? findTypeScript(folders[0]) : undefined;
}

/** A launcher is a symbolic link, or under pnpm and on Windows a shell script that names its target. */
function packageBehind(launcher: string, command: Command): string | undefined {
  if (!isFile(launcher)) return undefined;
  const target = lstatSync(launcher).isSymbolicLink()
    ? launcher
    : new RegExp(`"\\$basedir/([^"]+/${command})"`).exec(readFileSync(launcher, "utf8"))?.[1];
  if (!target) return undefined;
  const folder = dirname(dirname(realPathOf(resolve(dirname(launcher), target))));
  return scriptOfCommand(folder, command) && folder;
}

/** The installed packages that a folder's package.json lists, in the order of their names. */
function dependenciesOf(from: string): { name: string; folder: string }[] {
  const { dependencies, devDependencies, optionalDependencies } = manifestOf(from);
  return Object.keys({ ...dependencies, ...devDependencies, ...optionalDependencies })
    .sort()
    .flatMap((name) => {
      const folder = findPackage(name, from);
      return folder ? [{ name, folder }] : [];
    });
}

function foldersUpFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}
