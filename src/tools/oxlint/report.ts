// The parts of oxlint's JSON that we use.

/** `offset`, `length` and `column` count bytes of UTF-8. `line` and `column` count from one. */
export interface Span {
  offset: number;
  length: number;
  line: number;
  column: number;
}

export interface Report {
  message: string;
  /** Such as `eslint(no-debugger)`. A syntax error has none. */
  code?: string;
  severity: string;
  help?: string;
  filename: string;
  /** The first says where the problem is. */
  labels: { label?: string; span: Span }[];
}

export interface Outcome {
  diagnostics: Report[];
  number_of_files: number;
}

export const isError = ({ severity }: Report): boolean => severity === "error";

/** A rule's name without its plugin's. */
export const ruleOf = ({ code = "" }: Report): string => /\((.*)\)/.exec(code)?.[1] ?? "";

export function spanOf(bytes: Buffer, offset: number, length: number): Span {
  const before = bytes.toString("latin1", 0, offset).split(/\r\n?|\n/);
  return { offset, length, line: before.length, column: before.at(-1)!.length + 1 };
}
