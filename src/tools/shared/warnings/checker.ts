// What a warning may ask about types. Most of it is spelled alike in TypeScript 5, 6 and 7, and is
// listed here only. classic-checker.ts and lsp/native-checker.ts supply the rest.
import type { Settings } from "../../../../transformer/project/plugin-entry.js";
import type { Awaitable } from "../asking.js";

export interface Node {
  pos: number;
  end: number;
  parent: Node;
  forEachChild<Result>(visit: (child: Node) => Result | undefined): Result | undefined;
}

export interface Call extends Node {
  expression: Node;
  arguments: readonly Node[];
}

/** It may be in any file. `Checker.nodeOf` fetches it. */
export type Declaration = object;

export interface TypedSymbol {
  name: string;
  flags: number;
  declarations?: readonly Declaration[];
}

export interface Signature {
  parameters: readonly unknown[];
  declaration?: Declaration;
  /** The type of the parameter at that position. */
  getTypeParameterAtPosition(position: number): Awaitable<Type>;
}

export interface Type {
  flags: number;
  getNumberIndexType(): Awaitable<Type | undefined>;
  getCallSignatures(): Awaitable<readonly Signature[]>;
  getProperty(name: string): Awaitable<TypedSymbol | undefined>;
}

/** The compiler's own type checker. */
export interface Types {
  getTypeAtLocation(node: Node): Awaitable<Type>;
  getContextualType(expression: Node): Awaitable<Type | undefined>;
  getSymbolAtLocation(node: Node): Awaitable<TypedSymbol | undefined>;
  getAliasedSymbol(symbol: TypedSymbol): Awaitable<TypedSymbol>;
  getResolvedSignature(call: Node): Awaitable<Signature | undefined>;
}

/** The compiler's own exports. The numbers of kinds and flags differ between versions. */
export interface Syntax {
  SymbolFlags: { Alias: number };
  TypeFlags: { Any: number; Void: number };
  ElementFlags: { Required: number; Variable: number };
  isCallExpression(node: Node): boolean;
  isNewExpression(node: Node): boolean;
  isParenthesizedExpression(node: Node): boolean;
  isPropertyAccessExpression(node: Node): boolean;
}

export interface Checker {
  types: Types;
  syntax: Syntax;
  /** Those of fndeco's plugin entry. It may read the disk, so ask last. */
  settings(): Settings;
  nodeOf(declaration: Declaration): Awaitable<Node | undefined>;
  /** The most arguments that it takes. Infinite where it sets no limit. */
  capacityOf(signature: Signature): Awaitable<number>;
  /** The fewest arguments that it takes. */
  demandOf(signature: Signature): Awaitable<number>;
}
