// The part of TypeScript 7's API that we use. Its own typings are not there when fndeco is built.

export interface Position {
  line: number;
  character: number;
}

export interface Diagnostic {
  fileName?: string;
  /** In UTF-16 code units, like `end`. */
  pos: number;
  end: number;
  startPosition?: Position;
  endPosition?: Position;
  sourceLines?: { line: number; text: string }[];
  code: number;
  category: number;
  text: string;
  messageChain?: Diagnostic[];
  relatedInformation?: Diagnostic[];
}

export const ERROR_CATEGORY = 1;

/** tsc's exit codes. */
export const Status = { success: 0, outputsSkipped: 1, outputsGenerated: 2 } as const;

export interface Options {
  [name: string]: unknown;
  project?: string;
  rootDir?: string;
  outDir?: string;
  declarationDir?: string;
}

export interface ParsedCommandLine {
  fileNames: string[];
  options: Options;
  projectReferences?: { path: string; circular?: boolean }[];
  /** The options as they were written, or the JSON of a tsconfig. */
  raw?: Record<string, unknown>;
  errors: Diagnostic[];
}

export interface Emitted {
  emitSkipped: boolean;
  diagnostics: Diagnostic[];
  outputFiles: Map<string, { text: string; sourceFileName?: string }>;
}

/** `EmitOnly.OnlyJs` */
export const ONLY_JAVASCRIPT = 1;

export interface Program {
  getSourceFileNames(): string[];
  getSyntacticDiagnostics(): Diagnostic[];
  getProgramDiagnostics(): Diagnostic[];
  getGlobalDiagnostics(): Diagnostic[];
  getSemanticDiagnostics(): Diagnostic[];
  getDeclarationDiagnostics(): Diagnostic[];
  /** Writes through the file hooks. */
  emit(only: typeof ONLY_JAVASCRIPT): void;
  emitToString(): Emitted;
  getJavaScriptEmit(files: string[]): Emitted;
  getDeclarationEmit(files: string[]): Emitted;
  dispose(): void;
}

export interface BuildOptions {
  force?: boolean;
  stopBuildOnErrors?: boolean;
  builders?: number;
}

/** A running compiler process. It also serves as the host of the formatters. */
export interface Api {
  getCurrentDirectory(): string;
  parseCommandLine(args: string[]): ParsedCommandLine;
  parseConfigFile(path: string): ParsedCommandLine;
  readConfigFile(path: string): { config?: Record<string, unknown> };
  parseJsonConfigFileContent(json: object, at: { configFileName: string }): ParsedCommandLine;
  getTsBuildInfoEmitOutputFilePath(options: Options): string | undefined;
  createProgram(roots: string[], options: Options, more: object): Program;
  createSnapshot(changes: { openProjects: string[]; fileNotifications?: object }): {
    getConfiguredProject(path: string): { program: Program } | undefined;
    dispose(): void;
  };
  createBuildOrchestrator(
    roots: string[],
    options: object,
  ): { build(): { status?: number; diagnostics?: Diagnostic[] }; dispose(): void };
  close(): void;
}

type Format = (diagnostics: Diagnostic[], host: Api) => string;

/** `typescript/sync` */
export interface ApiModule {
  API: new (options: object) => Api;
  formatDiagnostics: Format;
  formatDiagnosticsWithColorAndContext: Format;
}
