// What to compile: a tsconfig with the command line's options over it, or a list of files.
import { posix } from "node:path";
import { settingsOfPlugins, type Settings } from "../project/plugin-entry.js";
import { isFile } from "../project/files.js";
import { parseConfig } from "../project/tsconfig.js";
import type { Api, Diagnostic, Options, ParsedCommandLine } from "./api.js";

export interface Project {
  configPath: string | undefined;
  fileNames: Set<string>;
  options: Options;
  references: { path: string; circular?: boolean }[];
  /** The projects that must be built first. Empty outside `--build`. */
  upstream: Project[];
  configErrors: Diagnostic[];
  /** Where build info goes, if the project or `--build` asks for any. */
  buildInfoPath: string | undefined;
  settings: Settings;
}

/** The options that change which files a tsconfig's `include` finds. */
const SELECTING = ["allowJs", "checkJs", "resolveJsonModule", "outDir", "declarationDir"];

export function configPathOf(reference: string): string {
  return reference.endsWith(".json") ? reference : posix.join(reference, "tsconfig.json");
}

export function loadProject(
  api: Api,
  configPath: string | undefined,
  line: ParsedCommandLine,
): Project {
  const config = configPath ? api.parseConfigFile(configPath) : line;
  const options = { ...config.options, ...line.options };
  for (const name of unsetOptions(line)) delete options[name];

  let { fileNames, errors } = config;
  const selecting = SELECTING.filter((name) => name in (line.raw ?? {}));
  if (configPath && selecting.length > 0) {
    const compilerOptions = {
      ...(config.raw?.compilerOptions as object | undefined),
      ...Object.fromEntries(selecting.map((name) => [name, options[name] ?? null])),
    };
    const json = { ...config.raw, compilerOptions };
    ({ fileNames } = api.parseJsonConfigFileContent(json, { configFileName: configPath }));
    if (fileNames.length > 0) errors = errors.filter(({ code }) => code !== NO_INPUTS);
  }

  // The native compiler keeps only the name of a plugin entry.
  const plugins = configPath && options.plugins && parseConfig(configPath, false)?.options.plugins;
  return {
    configPath,
    fileNames: new Set(fileNames),
    options,
    references: config.projectReferences ?? [],
    upstream: [],
    configErrors: errors,
    buildInfoPath: api.getTsBuildInfoEmitOutputFilePath({ ...options, incremental: true }),
    settings: settingsOfPlugins(plugins),
  };
}

const NO_INPUTS = 18003;

/** Those given as `--name null`. */
export function unsetOptions({ raw = {} }: ParsedCommandLine): string[] {
  return Object.keys(raw).filter((name) => raw[name] === null);
}

export function isIncremental({ options }: Project): boolean {
  return Boolean(options.incremental || options.composite);
}

/** Each project after those it references. A cycle or a missing file is the compiler's to report. */
export function loadInBuildOrder(api: Api, roots: string[], line: ParsedCommandLine): Project[] {
  const ordered = new Map<string, Project>();
  const entered = new Set<string>();
  const visit = (path: string): Project | undefined => {
    if (entered.has(path) || !isFile(path)) return ordered.get(path);
    entered.add(path);
    const project = loadProject(api, path, line);
    project.upstream = project.references.flatMap((each) => visit(configPathOf(each.path)) ?? []);
    ordered.set(path, project);
    return project;
  };
  roots.forEach(visit);
  return [...ordered.values()];
}

/** A tsconfig that only lists other projects. */
export function isSolution({ fileNames, references }: Project): boolean {
  return fileNames.size === 0 && references.length > 0;
}
