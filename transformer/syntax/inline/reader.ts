// Reads a decorated member, inline function or default export into the model, or refuses it.
import type ts from "typescript";
import type { Range } from "../../text/range.js";
import { functionValueOf, readDecorator } from "../function-reader.js";
import type { InlineFunction } from "../model.js";
import { rangeOf, tokenStart, type Parser } from "../parser.js";
import { refuse, type Refusal, type RefusalKind } from "../refusals.js";
import { childrenOf, walk, walkNodes, type Place } from "../walk.js";
import { lengthOf, nameAt, type FunctionNode } from "./naming.js";
import { surroundingsOf } from "./surroundings.js";

type Owner = InlineFunction["node"];
type Shape = Pick<InlineFunction, "kind" | "value" | "front" | "colon" | "keywordAt">;

export class InlineReader {
  readonly functions: InlineFunction[] = [];
  readonly #ts: Parser;
  readonly #sourceFile: ts.SourceFile;
  readonly #refusals: Refusal[];

  constructor(ts: Parser, sourceFile: ts.SourceFile, refusals: Refusal[]) {
    this.#ts = ts;
    this.#sourceFile = sourceFile;
    this.#refusals = refusals;
  }

  /** Whether the node with decorators at `place` is of a kind that this reads. */
  read(place: Place): boolean {
    const ts = this.#ts;
    const node = place.node as Owner;
    const isOurs =
      ts.isArrowFunction(node) ||
      ts.isFunctionExpression(node) ||
      ts.isExportAssignment(node) ||
      ts.isObjectLiteralExpression(place.parent!.node);
    if (!isOurs) return false;

    const { modifiers } = node as { modifiers: readonly ts.ModifierLike[] };
    const decorators = modifiers.filter(ts.isDecorator).map((each) => {
      const decorator = readDecorator(ts, this.#sourceFile, each);
      // After `return`, a line break behind the `@` would end the statement.
      const gap = this.#sourceFile.text.slice(decorator.start, decorator.expression.start);
      return /^.*$/.test(gap) ? decorator : { ...decorator, needsParentheses: true };
    });
    const head = { start: decorators[0].start, end: decorators.at(-1)!.end };
    const written = this.#functionIn(node);
    if (typeof written === "string") {
      this.#refusals.push({ ...refuse(written, decorators[0]), leftOut: head });
      return true;
    }
    const keyword = this.#misplacedKeyword(node, modifiers);
    if (keyword) {
      this.#refusals.push({ ...refuse("misplacedKeyword", this.#range(keyword)), leftOut: head });
      return true;
    }

    const shape = this.#shapeOf(node, head);
    const name = nameAt(ts, place, written);
    this.functions.push({
      start: head.start,
      end: shape.value.end,
      ...shape,
      ...surroundingsOf(ts, this.#sourceFile, place, shape.value.end),
      decorators,
      functionName: typeof name === "string" ? name : this.#range(name),
      length: lengthOf(ts, written),
      suspends: decorators.some((each) => this.#suspends(each.node)),
      node,
      written,
    });
    // These stay among the functions, so the editor still knows their types.
    const use = shape.kind === "method" && this.#superIn(written);
    if (use) this.#refusals.push(refuse("usesSuper", this.#range(use)));
    if (shape.kind === "inline" && this.#mayBeTypeArguments(written, head)) {
      this.#refusals.push(refuse("ambiguousTypes", decorators.at(-1)!));
    }
    return true;
  }

  #functionIn(node: ts.Node): FunctionNode | RefusalKind {
    const ts = this.#ts;
    const Kind = ts.SyntaxKind;
    switch (node.kind) {
      case Kind.GetAccessor:
        return "getter";
      case Kind.SetAccessor:
        return "setter";
      case Kind.ShorthandPropertyAssignment:
        return "shorthand";
      case Kind.SpreadAssignment:
        return "spread";
      case Kind.PropertyAssignment: {
        const { name, initializer } = node as ts.PropertyAssignment;
        const hasColon = this.#sourceFile.text[initializer.pos - 1] === ":";
        // In `@list[0] save() {}` the parser has taken the index for a key.
        if (!hasColon) return ts.isComputedPropertyName(name) ? "elementAccess" : "objectMember";
        return functionValueOf(ts, initializer) ?? "objectMember";
      }
      case Kind.ExportAssignment: {
        const { isExportEquals, expression } = node as ts.ExportAssignment;
        return (!isExportEquals && functionValueOf(ts, expression)) || "expression";
      }
      default:
        return (node as FunctionNode).body ? (node as FunctionNode) : "noBody";
    }
  }

  /** The parser lets any keyword stand before a member, and `?` or `!` after its key. */
  #misplacedKeyword(node: Owner, modifiers: readonly ts.ModifierLike[]): ts.Node | undefined {
    const ts = this.#ts;
    const keywords = modifiers.filter((each) => !ts.isDecorator(each));
    const isAsync = ts.isFunctionLike(node) && keywords[0]?.kind === ts.SyntaxKind.AsyncKeyword;
    const { questionToken, exclamationToken } = node as ts.MethodDeclaration;
    return keywords[isAsync ? 1 : 0] ?? questionToken ?? exclamationToken;
  }

  #shapeOf(node: Owner, head: Range): Shape {
    const ts = this.#ts;
    const rest = { start: tokenStart(ts, this.#sourceFile.text, head.end), end: node.end };
    if (ts.isExportAssignment(node)) {
      const front = { start: rest.start, end: node.expression.pos };
      return { kind: "default", front, value: this.#range(node.expression) };
    }
    if (ts.isPropertyAssignment(node)) {
      const { name, initializer } = node;
      const colon = { start: initializer.pos - ":".length, end: initializer.pos };
      return { kind: "property", front: this.#range(name), colon, value: this.#range(initializer) };
    }
    if (node.kind !== ts.SyntaxKind.MethodDeclaration) return { kind: "inline", value: rest };
    const { name, asteriskToken } = node;
    const keywordAt = asteriskToken ? this.#range(asteriskToken).start : name.end;
    return { kind: "method", front: this.#range(name), keywordAt, value: rest };
  }

  #suspends(decorator: ts.Decorator): boolean {
    const ts = this.#ts;
    for (const node of walk<ts.Node>([decorator], (each) => this.#evaluatedWith(each))) {
      if (ts.isAwaitExpression(node) || ts.isYieldExpression(node)) return true;
    }
    return false;
  }

  /** A `super` that means the method's object. A function expression has no such object. */
  #superIn({ parameters, body }: FunctionNode): ts.Node | undefined {
    const ts = this.#ts;
    const below = (node: ts.Node): ts.Node[] =>
      ts.isArrowFunction(node) ? childrenOf(ts, node) : this.#evaluatedWith(node);
    for (const node of walk<ts.Node>([...parameters, body!], below)) {
      if (node.kind === ts.SyntaxKind.SuperKeyword) return node;
    }
    return undefined;
  }

  /** A node's children. Of a function or a class's member, only its decorators and computed key. */
  #evaluatedWith(node: ts.Node): ts.Node[] {
    const ts = this.#ts;
    const children = childrenOf(ts, node);
    if (!ts.isFunctionLike(node) && !ts.isClassElement(node)) return children;
    return children.filter((each) => ts.isDecorator(each) || ts.isComputedPropertyName(each));
  }

  /** In `@d<User>(x) => x` the brackets are the arrow's. If it makes no use of them, they may not be. */
  #mayBeTypeArguments(written: FunctionNode, head: Range): boolean {
    const ts = this.#ts;
    const { typeParameters = [], parameters, type, body } = written;
    const { text } = this.#sourceFile;
    if (text[tokenStart(ts, text, head.end)] !== "<") return false;
    if (typeParameters.some((each) => each.constraint ?? each.default ?? each.modifiers)) {
      return false;
    }
    const names = new Set(typeParameters.map(({ name }) => name.text));
    for (const part of [...parameters, ...(type ? [type] : []), body!]) {
      for (const node of walkNodes(ts, part)) {
        if (ts.isIdentifier(node) && names.has(node.text)) return false;
      }
    }
    return true;
  }

  #range(node: ts.Node): Range {
    return rangeOf(this.#ts, node, this.#sourceFile);
  }
}
