// Decides, from syntax alone, whether a function would be refused for an implicit `any`. In doubt
// the answer is no: the function then keeps the types that it has as a plain declaration.
import type ts from "typescript";
import type { Comment } from "../syntax/comments.js";
import type { DecoratedFunction, InlineFunction, Scan } from "../syntax/model.js";
import { startOf, type Parser } from "../syntax/parser.js";
import { walkNodes } from "../syntax/walk.js";
import { requireParts } from "../text/changed-tool.js";
import { isJavaScript } from "../text/file-kind.js";
import { Lines } from "../text/lines.js";
import type { Range } from "../text/range.js";
import type { Strictness } from "./strictness.js";

type Implementation = ts.FunctionDeclaration | InlineFunction["written"];

/** What the parser notes on a file beyond its typings. */
interface Directives {
  /** From `@ts-check` or `@ts-nocheck`. */
  checkJsDirective?: { enabled: boolean };
  /** Each `@ts-expect-error` and `@ts-ignore`. */
  commentDirectives?: { range: ts.TextRange }[];
}

/** A name that a parameter binds, or a `this`, to which nothing in the function gives a type. */
export interface UntypedName extends Range {
  name: string;
  /** Which argument it comes from. For `this` it is 0. */
  position: number;
  isRest: boolean;
}

const TYPES_WHOLE_FUNCTION = /@(?:type|satisfies|overload)\b/;
const PARAMETER_TAG = /@(?:param|arg|argument)\b[^@]*/g;

export class ImplicitAny {
  readonly #ts: Parser;
  readonly #file: ts.SourceFile & Directives;
  readonly #strictness: Strictness;
  readonly #isJavaScript: boolean;
  #silenced: { lines: Lines; withDirective: Set<number> } | undefined;

  constructor(ts: Parser, { sourceFile }: Scan, strictness: Strictness) {
    this.#ts = ts;
    requireParts("TypeScript", sourceFile, ["checkJsDirective", "commentDirectives"]);
    this.#file = sourceFile;
    this.#strictness = strictness;
    this.#isJavaScript = isJavaScript(sourceFile.fileName);
  }

  /** `comments` are those above the function and among its decorators. */
  namesIn(source: DecoratedFunction | InlineFunction, comments: readonly Comment[]): UntypedName[] {
    const { noImplicitAny, noImplicitThis, checkJs } = this.#strictness;
    const isChecked = this.#file.checkJsDirective?.enabled ?? (checkJs || !this.#isJavaScript);
    const node = noImplicitAny && isChecked && this.#withoutContext(source);
    if (!node) return [];

    const parameters = this.#isJavaScript
      ? this.#undocumented(source, node, comments)
      : node.parameters.filter(({ type }) => !type);
    const passed = node.parameters.filter(({ name }) => (name as ts.Identifier).text !== "this");
    const refused = parameters.flatMap((each) => {
      const isRest = !!each.dotDotDotToken && this.#ts.isIdentifier(each.name);
      return this.#describe(this.#untypedNames(each), Math.max(0, passed.indexOf(each)), isRest);
    });
    // In JavaScript, a function that uses `this` may be a constructor.
    if (noImplicitThis && !this.#isJavaScript) {
      refused.push(...this.#describe(this.#untypedThis(node), 0, false));
    }
    return refused;
  }

  /** Leaves out those whose error is silenced. */
  #describe(nodes: ts.Node[], position: number, isRest: boolean): UntypedName[] {
    return nodes
      .filter((each) => !this.#isSilenced(each))
      .map((each) => {
        const [start, end] = [startOf(this.#ts, each, this.#file), each.end];
        return { start, end, name: this.#file.text.slice(start, end), position, isRest };
      });
  }

  /** The function, unless overloads, an annotation, `as` or `satisfies` say what it is. */
  #withoutContext(source: DecoratedFunction | InlineFunction): Implementation | undefined {
    if ("written" in source) return source.written;
    const ts = this.#ts;
    const { declarations } = source;
    if (declarations.length > 1) return undefined;
    const [{ node }] = declarations;
    if (ts.isFunctionDeclaration(node)) return node;
    const [{ type, exclamationToken, initializer }] = node.declarationList.declarations;
    if (type || exclamationToken) return undefined;
    let value = initializer!;
    while (ts.isParenthesizedExpression(value)) value = value.expression;
    return ts.isArrowFunction(value) || ts.isFunctionExpression(value) ? value : undefined;
  }

  /** The parameters to which no JSDoc gives a type. */
  #undocumented(
    source: DecoratedFunction | InlineFunction,
    { parameters }: Implementation,
    comments: readonly Comment[],
  ): ts.ParameterDeclaration[] {
    const { text } = this.#file;
    const start = "written" in source ? source.start : source.implementation.keywordStart;
    const head = text.slice(start, parameters.pos);
    const inline = ({ pos, name }: ts.ParameterDeclaration): string =>
      text.slice(pos, startOf(this.#ts, name, this.#file));
    const docs = [...comments.map((each) => each.text), head].join("\n");
    if (TYPES_WHOLE_FUNCTION.test(docs)) return [];
    // An arrow function without parentheses starts with its parameter, and so does its JSDoc.
    const tags = [docs, ...parameters.map(inline)].join("\n").match(PARAMETER_TAG) ?? [];
    const typed = tags.filter((tag) => tag.includes("{"));
    const names = new Set(typed.flatMap((tag) => tag.split(/[^\p{ID_Continue}$]+/u)));
    return parameters.filter(
      (each, index) =>
        !TYPES_WHOLE_FUNCTION.test(inline(each)) &&
        // A destructured parameter has no name, and takes the tag at its position.
        !(this.#ts.isIdentifier(each.name) ? names.has(each.name.text) : index < typed.length),
    );
  }

  /** The names that a parameter, or a part of its pattern, binds without a default to go by. */
  #untypedNames({ name, initializer }: ts.ParameterDeclaration | ts.BindingElement): ts.Node[] {
    const ts = this.#ts;
    if (ts.isIdentifier(name)) return initializer ? [] : [name];
    const elements: readonly ts.Node[] = name.elements;
    return elements
      .slice(initializer ? this.#suppliedBy(initializer, name) : 0)
      .filter((each): each is ts.BindingElement => each.kind === ts.SyntaxKind.BindingElement)
      .flatMap((each) => (each.dotDotDotToken ? [] : this.#untypedNames(each)));
  }

  /** How many of a pattern's elements its default may give a type. */
  #suppliedBy(value: ts.Expression, pattern: ts.BindingPattern): number {
    const { SyntaxKind, isObjectLiteralExpression } = this.#ts;
    if (isObjectLiteralExpression(value) && value.properties.length === 0) return 0;
    const isTuple =
      pattern.kind === SyntaxKind.ArrayBindingPattern &&
      value.kind === SyntaxKind.ArrayLiteralExpression;
    if (!isTuple) return Infinity;
    const { elements } = value as ts.ArrayLiteralExpression;
    return elements.some(({ kind }) => kind === SyntaxKind.SpreadElement)
      ? Infinity
      : elements.length;
  }

  #untypedThis(node: Implementation): ts.Node[] {
    const ts = this.#ts;
    const name = node.parameters.at(0)?.name;
    const isDeclared = name && ts.isIdentifier(name) && name.text === "this";
    if (isDeclared || ts.isArrowFunction(node) || !node.body) return [];
    if (!this.#file.text.slice(node.body.pos, node.end).includes("this")) return [];
    const sharesThis = (each: ts.Node): boolean =>
      !ts.isClassLike(each) && (!ts.isFunctionLike(each) || ts.isArrowFunction(each));
    return [...walkNodes(ts, node.body, sharesThis)].filter(
      ({ kind }) => kind === ts.SyntaxKind.ThisKeyword,
    );
  }

  /** A directive silences the next line that is neither blank nor a `//` comment. */
  #isSilenced(node: ts.Node): boolean {
    const { commentDirectives, text } = this.#file;
    if (!commentDirectives) return false;
    if (!this.#silenced) {
      const lines = new Lines(text);
      const numbers = commentDirectives.map(({ range }) => lines.positionAt(range.end).line);
      this.#silenced = { lines, withDirective: new Set(numbers) };
    }
    const { lines, withDirective } = this.#silenced;
    const start = startOf(this.#ts, node, this.#file);
    for (let line = lines.positionAt(start).line - 1; line >= 0; line--) {
      if (withDirective.has(line)) return true;
      if (!/^\s*(?:\/\/|$)/.test(lines.textOf(line))) break;
    }
    return false;
  }
}
