// What to compile: a tsconfig with the command line's options over it, or a list of files.
import { posix } from "node:path";
import { settingsOfPlugins, type Settings } from "../project/plugin-entry.js";
import { isFile } from "../project/files.js";
import { parseConfig } from "../project/tsconfig.js";
import { strictnessOf, type Strictness } from "../views/strictness.js";
import type { Diagnostic, Options, ParsedCommandLine } from "./api.js";
import type { Compiler } from "./compiler.js";
import { mappedConfigOf, type MappedConfig } from "./content-mappers.js";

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
  /** Only where content mappers are to run. */
  mappedConfig: MappedConfig | undefined;
}

/** The options that change which files a tsconfig's `include` finds. */
const FILE_SELECTING_OPTIONS = [
  "allowJs",
  "checkJs",
  "resolveJsonModule",
  "outDir",
  "declarationDir",
];

export function configPathOf(reference: string): string {
  return reference.endsWith(".json") ? reference : posix.join(reference, "tsconfig.json");
}

export function loadProject(
  compiler: Compiler,
  configPath: string | undefined,
  line: ParsedCommandLine,
): Project {
  const { api } = compiler;
  const filesRead = new Set<string>();
  const readFile = (path: string): symbol => (filesRead.add(path), compiler.useDisk);
  const config = configPath
    ? compiler.withHooks({ readFile }, () => api.parseConfigFile(configPath))
    : line;
  const options = { ...config.options, ...line.options };
  for (const name of unsetOptions(line)) delete options[name];

  let { fileNames, errors } = config;
  const selecting = FILE_SELECTING_OPTIONS.filter((name) => name in (line.raw ?? {}));
  if (configPath && selecting.length > 0) {
    const compilerOptions = {
      ...(config.raw?.compilerOptions as object | undefined),
      ...Object.fromEntries(selecting.map((name) => [name, options[name] ?? null])),
    };
    const json = { ...config.raw, compilerOptions };
    ({ fileNames } = api.parseJsonConfigFileContent(json, { configFileName: configPath }));
    if (fileNames.length > 0) errors = errors.filter(({ code }) => code !== NO_INPUTS);
  }

  const plugins = configPath && options.plugins && pluginsOf(compiler, configPath, filesRead);
  return {
    configPath,
    fileNames: new Set(fileNames),
    options,
    references: config.projectReferences ?? [],
    upstream: [],
    configErrors: errors,
    buildInfoPath: api.getTsBuildInfoEmitOutputFilePath({ ...options, incremental: true }),
    settings: settingsOfPlugins(plugins),
    mappedConfig: mappedConfigOf(api, config, filesRead, line),
  };
}

const NO_INPUTS = 18003;

/** The API of 7.1 gives only the name of a plugin entry, so this looks in the files it read. */
function pluginsOf({ api }: Compiler, configPath: string, filesRead: Set<string>): unknown {
  const listsIn = (path: string): unknown[] => {
    const options = api.readConfigFile(path).config?.compilerOptions as Options | undefined;
    return options?.plugins ? [options.plugins] : [];
  };
  const [own] = listsIn(configPath);
  if (own) return own;
  const inherited = [...filesRead].flatMap(listsIn);
  // Which of several wins depends on the order of `extends`, which takes TypeScript 6 to work out.
  return inherited.length > 1 ? parseConfig(configPath, false)?.options.plugins : inherited[0];
}

/** Those given as `--name null`. */
export function unsetOptions({ raw = {} }: ParsedCommandLine): string[] {
  return Object.keys(raw).filter((name) => raw[name] === null);
}

export function strictnessOfProject({ options }: Project): Strictness {
  return strictnessOf(options, "7");
}

export function isIncremental({ options }: Project): boolean {
  return Boolean(options.incremental || options.composite);
}

export function writesDeclarations({ options }: Project): boolean {
  return Boolean(options.declaration || options.composite);
}

/** Each project after those it references. A cycle or a missing file is the compiler's to report. */
export function loadInBuildOrder(
  compiler: Compiler,
  roots: string[],
  line: ParsedCommandLine,
): Project[] {
  const ordered = new Map<string, Project>();
  const entered = new Set<string>();
  const visit = (path: string): Project | undefined => {
    if (entered.has(path) || !isFile(path)) return ordered.get(path);
    entered.add(path);
    const project = loadProject(compiler, path, line);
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
