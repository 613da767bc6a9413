// Finds and reads the tsconfig that governs a file.
import { dirname } from "node:path";
import type ts from "typescript";
import { settingsOfPlugins } from "./plugin-entry.js";
import { FndecoError, printable } from "../text/error.js";
import { UsageError } from "../text/usage-error.js";
import { isStackOverflow } from "../syntax/depth.js";
import { resetParser, type TypeScript } from "../syntax/parser.js";
import type { TransformOptions } from "../views/options.js";
import { loadTypeScript } from "./typescript.js";
import { cached, findUpwards, pathKey } from "./files.js";
import { pickRunOptions, plainOptionsFor, type RunOptions } from "./plain-tsconfig.js";

// An `extends` that is missing, unreadable or circular. Other complaints are about options, and
// an option that our TypeScript does not know may well be right for the project's own.
const BROKEN_EXTENDS = new Set([5083, 6053, 18000]);

const nearestConfig = cached((folder) => findUpwards(folder, ["tsconfig.json", "jsconfig.json"]));
// Listing a project's files walks all its folders, so it waits until they are asked for.
const withoutFiles = cached((path) => readConfig(path, false));
const filesOf = cached((path) => new Set(readConfig(path, true).fileNames.map(pathKey)));

/** Those of the nearest tsconfig, or of the project it references that has the file. */
export function compilerOptionsFor(file: string): ts.CompilerOptions {
  const nearest = nearestConfig(dirname(file));
  if (!nearest) return {};
  const references = (withoutFiles(nearest).projectReferences ?? [])
    .map((reference) => loadTypeScript().resolveProjectReferencePath(reference))
    .filter(loadTypeScript().sys.fileExists);
  const owner =
    references.length > 0 &&
    [nearest, ...references].find((each) => filesOf(each).has(pathKey(file)));
  return withoutFiles(owner || nearest).options;
}

/** Those of them that decide how the file runs. For most projects this loads no TypeScript. */
export function runOptionsFor(file: string): RunOptions {
  const nearest = nearestConfig(dirname(file));
  return nearest
    ? (plainOptionsFor(file, nearest) ?? pickRunOptions(compilerOptionsFor(file)))
    : {};
}

/** Those of fndeco's entry in the `plugins` of the file's tsconfig. */
export function transformOptionsFor(file: string): TransformOptions {
  const { plugins, configFilePath } = runOptionsFor(file);
  const { preserve, problem } = settingsOfPlugins(plugins);
  if (problem) throw new Error(printable(`${problem} (${configFilePath})`));
  return { preserve };
}

/** Reads what it can of a tsconfig, for a caller whose own compiler reports the mistakes. */
export function parseConfig(
  path: string,
  listsFiles: boolean,
  onUnRecoverableConfigFileDiagnostic: ts.DiagnosticReporter = () => {},
): ts.ParsedCommandLine | undefined {
  const { sys, getParsedCommandLineOfConfigFile } = loadTypeScript();
  const readDirectory = listsFiles ? sys.readDirectory : () => [];
  const host = { ...sys, readDirectory, onUnRecoverableConfigFileDiagnostic };
  try {
    return getParsedCommandLineOfConfigFile(path, undefined, host);
  } catch (error) {
    // commandLineParser.ts of TypeScript 6.0 recurses, and uses a list's items before it checks their kind.
    if (!(error instanceof TypeError) && !isStackOverflow(error)) throw error;
    resetParser(loadTypeScript());
    const fault =
      error instanceof TypeError
        ? 'has a value of the wrong kind in a list, such as "references": [null]'
        : "is nested too deeply";
    throw new UsageError(printable(`${path}, or a config that it extends, ${fault}.`));
  }
}

/** As a tool reads it that sets options of its own. Without a path, for the working directory. */
export function readConfigWith(
  { parseJsonConfigFileContent, readConfigFile, sys }: TypeScript,
  path: string | undefined,
  defaults: object,
  forced: ts.CompilerOptions,
): ts.ParsedCommandLine {
  const own: { compilerOptions?: object } = path ? readConfigFile(path, sys.readFile).config : {};
  const json = { ...own, compilerOptions: { ...defaults, ...own.compilerOptions } };
  return parseJsonConfigFileContent(json, sys, path ? dirname(path) : process.cwd(), forced, path);
}

function readConfig(path: string, listsFiles: boolean): ts.ParsedCommandLine {
  const ts = loadTypeScript();
  const fail = ({ file, start = 0, code, messageText }: ts.Diagnostic): never => {
    const message = ts.flattenDiagnosticMessageText(messageText, "\n");
    if (!file) throw new UsageError(printable(`${path}: ${message}`));
    const problem = { code, message, start, end: start };
    throw new FndecoError(file.fileName, file.text, problem);
  };
  const config = parseConfig(path, listsFiles, fail)!;
  const problem = ts
    .getConfigFileParsingDiagnostics(config)
    .find(({ code }) => isSyntaxError(code) || BROKEN_EXTENDS.has(code));
  return problem ? fail(problem) : config;
}

function isSyntaxError(code: number): boolean {
  return code < 2000;
}
