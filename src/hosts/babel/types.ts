// The parts of Babel 7 and 8 that the plugin uses.

export interface Position {
  /** Counts from one. */
  line: number;
  column: number;
  index: number;
}

export interface Node {
  type: string;
  start: number;
  end: number;
  loc?: { start: Position; end: Position };
  range?: [number, number];
  leadingComments?: { type: string; value: string }[];
  extra?: Record<string, unknown>;
}

interface FileNode extends Node {
  program: Node;
}

export interface ParserOptions {
  plugins?: (string | [name: string, options: unknown])[];
  startLine?: number;
  startColumn?: number;
  startIndex?: number;
}

export interface Options {
  filename?: string | null;
  parserOpts: ParserOptions;
}

export interface Plugin {
  name: string;
  manipulateOptions(options: Options): void;
  parserOverride(
    code: string,
    options: ParserOptions,
    parse: (code: string, options: ParserOptions) => FileNode,
  ): FileNode | undefined;
  pre(file: { ast: FileNode; code: string; opts: Options }): void;
}
