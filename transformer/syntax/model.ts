import type ts from "typescript";
import type { Range } from "../text/range.js";
import type { Refusal } from "./refusals.js";

/** From the `@` to the end of the expression. */
export interface Decorator extends Range {
  expression: Range;
  /** Whether `expression(f)` would mean something else than a call of the expression's value. */
  needsParentheses: boolean;
  node: ts.Decorator;
}

/** An overload signature, an implementation or a `const` statement. It starts at its first token. */
export interface Declaration extends Range {
  /** Where its leading comments start. */
  fullStart: number;
  /** Its `export` and `default` keywords. */
  exportKeywords: Range[];
  /** Where `async`, `function` or `const` starts. */
  keywordStart: number;
  /** Empty for an anonymous default export, at the place where a name would stand. */
  name: Range;
  node: ts.FunctionDeclaration | ts.VariableStatement;
}

export interface DecoratedFunction extends Range {
  kind: "function" | "const";
  /** The binding as it is spelled. Undefined for an anonymous default export. */
  name: string | undefined;
  /** The same with its escapes read, as the parser gives an identifier's `text`. */
  identifier: string | undefined;
  /** The value of the undecorated function's `name` property. */
  functionName: string;
  exported: "no" | "named" | "default" | "namespace";
  /** Outermost first, as written. */
  decorators: Decorator[];
  /** The overload signatures, then the implementation. */
  declarations: Declaration[];
  implementation: Declaration;
  /** The declaration that carries the decorators: the first or the implementation. */
  withDecorators: Declaration;
  /** The list of statements that it stands in. */
  siblings: readonly ts.Statement[];
}

export interface Scan {
  /** The parsed original. It has no parent pointers unless the host set them. */
  sourceFile: ts.SourceFile;
  /** In the order of their first decorators, so a function comes before those nested in it. */
  functions: DecoratedFunction[];
  refusals: Refusal[];
  /** The parser's own complaints. With any of them the model is a best guess. */
  syntaxErrors: readonly ts.DiagnosticWithLocation[];
  /** Occurs nowhere in the file and ends every generated name. */
  marker: string;
}
