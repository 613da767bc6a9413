// What is known of a file's decorated functions. Both readers give the plain data. Only the parser
// gives the rest, which adds TypeScript's nodes.
import type ts from "typescript";
import type { Range } from "../text/range.js";
import type { Refusal } from "./refusals.js";

export interface SourceText {
  text: string;
  /** Its extension picks the syntax. */
  fileName: string;
}

/** From the `@` to the end of the expression. */
export interface PlainDecorator extends Range {
  expression: Range;
  /** Whether `expression(f)` would mean something else than a call of the expression's value. */
  needsParentheses: boolean;
  /** Whether the expression is one name and no more. */
  isName: boolean;
}

/** An overload signature, an implementation or a `const` statement. It starts at its first token. */
export interface PlainDeclaration extends Range {
  /** Where its leading comments start. */
  fullStart: number;
  /** Its `export` and `default` keywords. */
  exportKeywords: Range[];
  /** Where `async`, `function` or `const` starts. */
  keywordStart: number;
  /** Empty for an anonymous default export, at the place where a name would stand. */
  name: Range;
  hasReturnType: boolean;
  /** Whether the function returns a type predicate or `never`. */
  steersFlow: boolean;
  /** Whether a parameter has no type, and is no plain name with a default value. */
  hasUntypedParameter: boolean;
}

/** The parts of `const f: T = value`. */
export interface Constant {
  /** All that follows the colon, comments included. */
  annotation: Range | undefined;
  equalsSign: Range;
  value: Range;
  /** Whether the value is a named function expression. */
  hasOwnName: boolean;
}

/** What a declared function and an inline one have in common. */
export interface Decorated extends Range {
  /** Outermost first, as written. */
  decorators: PlainDecorator[];
}

export function inSourceOrder<Each extends Decorated>(functions: Each[]): Each[] {
  return functions.sort((a, b) => a.decorators[0].start - b.decorators[0].start);
}

/** Every decorated function of a file. One comes before those nested in it. */
export function allDecorated<Read extends Model>({
  functions,
  inline,
}: Read): (Read["functions"][number] | InlineFunction)[] {
  return inSourceOrder([...functions, ...inline]);
}

export interface PlainFunction extends Decorated {
  kind: "function" | "const";
  /** The binding as it is spelled. Undefined for an anonymous default export. */
  name: string | undefined;
  /** The same with its escapes read, as the parser gives an identifier's `text`. */
  identifier: string | undefined;
  /** The value of the undecorated function's `name` property. */
  functionName: string;
  exported: "no" | "named" | "default" | "namespace";
  isTopLevel: boolean;
  constant: Constant | undefined;
  /** The overload signatures, then the implementation. */
  declarations: PlainDeclaration[];
  implementation: PlainDeclaration;
  /** The declaration that carries the decorators: the first or the implementation. */
  withDecorators: PlainDeclaration;
}

export interface Reference extends Range {
  name: string;
  /** `tag` starts a JSX element's name, and `decorator` is the first name of a decorator. */
  role: "read" | "call" | "write" | "tag" | "decorator" | "export";
  /** It is both key and value, as in `{ f }`. */
  isShorthand: boolean;
  /** It starts a statement of a list, where an opening parenthesis would continue the one before. */
  startsStatement: boolean;
}

/** How a decorated function's name is used in its scope. */
export interface NameUses {
  /** The references that may run while the decorators do. */
  early: Reference[];
  isAssigned: boolean;
  isMentioned: boolean;
  /** Whether the function's own code may read the name. */
  isRecursive: boolean;
  /** The place in its list of statements, after directives and imports, that runs first. */
  scopeStart: number;
  /** How many of its innermost decorators are React's `memo` and `forwardRef`. */
  reactLayers: number;
}

export interface Model {
  sourceFile: SourceText;
  /** In the order of their first decorators, so a function comes before those nested in it. */
  functions: PlainFunction[];
  /** In the same order. The scanner leaves a file that has any to the parser. */
  inline: InlineFunction[];
  refusals: Refusal[];
  /** The parser's own complaints. With any of them the model is a best guess. */
  syntaxErrors: readonly ts.DiagnosticWithLocation[];
  /** Occurs nowhere in the file and ends every generated name. */
  marker: string;
  /** Worked out at each call, since the assignment form seldom needs it. */
  nameUses(): Map<PlainFunction, NameUses>;
}

export interface Decorator extends PlainDecorator {
  node: ts.Decorator;
}

export interface Declaration extends PlainDeclaration {
  node: ts.FunctionDeclaration | ts.VariableStatement;
}

export interface DecoratedFunction extends PlainFunction {
  decorators: Decorator[];
  declarations: Declaration[];
  implementation: Declaration;
  withDecorators: Declaration;
  /** The list of statements that it stands in. */
  siblings: readonly ts.Statement[];
}

/**
 * A decorated function that is no declaration, from its first decorator to the end of its value. It
 * has no binding, and means the calls in its place.
 */
export interface InlineFunction extends Decorated {
  /** `@d () => {}`, `{ @d key() {} }`, `{ @d key: () => {} }` or `@d export default () => {}`. */
  kind: "inline" | "method" | "property" | "default";
  decorators: Decorator[];
  /** What the innermost decorator is given. Of a method, all that follows the decorators. */
  value: Range;
  /** The key, or `export default`, which must stand before the calls. */
  front?: Range;
  /** A property's. */
  colon?: Range;
  /** Where a method lacks `function` to be an expression, once its key is gone. */
  keywordAt?: number;
  /** The name that JavaScript would give it, or the computed key, with its brackets, that does. */
  functionName: string | Range;
  length: number;
  /** Whether its decorators `await` or `yield`. */
  suspends: boolean;
  /** It starts a statement of a list, where an opening parenthesis would continue the one before. */
  startsStatement: boolean;
  /** It ends a statement or a field that has no semicolon, and the next line could continue a call. */
  needsSemicolon: boolean;
  /** After `new`, a call's arguments would be the constructor's. */
  needsParentheses: boolean;
  /**
   * Where the statements of the nearest block start, or the arrow whose whole body it is part of. Undefined for
   * the file's own statements.
   */
  scope: { start: number; arrow?: Range; body?: Range } | undefined;
  /** The node that has the decorators among its `modifiers`. */
  node: InlineFunction["written"] | ts.PropertyAssignment | ts.ExportAssignment;
  written: ts.ArrowFunction | ts.FunctionExpression | ts.MethodDeclaration;
}

/** The model as the parser gives it. */
export interface Scan extends Model {
  /** The parsed original. It has no parent pointers unless it is the host's, and that set them. */
  sourceFile: ts.SourceFile;
  functions: DecoratedFunction[];
}
