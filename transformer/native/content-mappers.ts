// Content mappers turn other kinds of file into TypeScript. In 7.1, neither the API's builder nor
// its `createProgram` runs them. Only a project that is opened by its tsconfig, as by an editor, does.
import { UsageError } from "../text/usage-error.js";
import type { Api, Options, ParsedCommandLine, Program } from "./api.js";

/** The code of the error that the builder reports for a content mapper. */
export const MAPPER_NOT_STARTED = 18099;

/** The API of 7.1 gives these flags' values only as numbers or file names, which a tsconfig does not take. */
const ENCODED = [
  "jsx",
  "lib",
  "module",
  "moduleDetection",
  "moduleResolution",
  "newLine",
  "target",
];

/** A tsconfig that has content mappers, with the command line's options written into it. */
export interface MappedConfig {
  [key: string]: unknown;
  compilerOptions: Options;
}

/** Undefined unless the command line lets mappers run, and one of `filesRead` names any. */
export function mappedConfigOf(
  api: Api,
  { raw = {} }: ParsedCommandLine,
  filesRead: Iterable<string>,
  line: ParsedCommandLine,
): MappedConfig | undefined {
  const hasMappers = (path: string): unknown => api.readConfigFile(path).config?.contentMappers;
  if (!line.options.runExternalCode || ![...filesRead].some(hasMappers)) return undefined;
  const encoded = ENCODED.find((name) => line.options[name] !== undefined);
  if (encoded) {
    throw new UsageError(
      `--${encoded} is not available with content mappers. Set it in the tsconfig.`,
    );
  }
  // The parsed options have absolute paths, and only the raw ones have those that are unset.
  const overrides = { ...line.raw, ...line.options };
  const compilerOptions = { ...(raw.compilerOptions as Options), ...overrides };
  return { ...raw, compilerOptions };
}

/** The compiler keeps what it has read between snapshots, and a file's text differs from view to view. */
export function withOpenedProject<Result>(
  api: Api,
  configPath: string,
  use: (program: Program) => Result,
): Result {
  const fileNotifications = { invalidateAll: true };
  const opened = api.createSnapshot({ openProjects: [configPath], fileNotifications });
  try {
    return use(opened.getConfiguredProject(configPath)!.program);
  } finally {
    opened.dispose();
  }
}
