// Inline functions as a tree, for tsc's emitter: the shape that views/inline-form.ts writes as text.
import type ts from "typescript";
import type { InlineFunction } from "../syntax/model.js";
import type { TypeScript } from "../syntax/parser.js";
import type { Range } from "../text/range.js";
import { keepSource, keySource } from "../views/helper.js";
import { needsComputedKey } from "../views/inline-calls.js";
import { slotCounter } from "../views/inline-form.js";
import { helperName, localMarker } from "../views/names.js";
import type { Preserve } from "../views/options.js";

/** An inline function's nodes in the tree that is being emitted. */
export interface InlineNodes {
  source: InlineFunction;
  decorators: readonly ts.Expression[];
  value: ts.Expression;
  /** Makes the member or export, where the node that is replaced is not an expression. */
  around?(calls: ts.Expression, visit: (node: ts.Node) => ts.Node): ts.Node;
}

/** How to find inline functions in a tree. */
export interface InlineFinder {
  nodesOf(node: ts.Node): InlineNodes | undefined;
  /** The function that a key names, where that key is rewritten. */
  namedBy(key: ts.Node): InlineFunction | undefined;
}

/** The key that names a function, if it may not stay as it is. */
export function rewrittenKeyOf(source: InlineFunction): Range | undefined {
  if (typeof source.functionName !== "string") return source.functionName;
  return needsComputedKey(source) ? source.front : undefined;
}

/** The helpers that one list of statements, or one arrow's body, defines: each source by its name. */
interface Home {
  marker: string;
  sources: Map<string, string>;
}

export class InlineEmitter {
  readonly #ts: TypeScript;
  readonly #factory: ts.NodeFactory;
  readonly #marker: string;
  readonly #preserve: Preserve;
  readonly #slotAt = slotCounter();
  #home: Home;
  #scopes = 0;

  constructor(ts: TypeScript, factory: ts.NodeFactory, marker: string, preserve: Preserve) {
    this.#ts = ts;
    this.#factory = factory;
    this.#marker = marker;
    this.#preserve = preserve;
    this.#home = { marker, sources: new Map() };
  }

  /** Once the file has been visited, the helpers that its own statements call. */
  get fileHelpers(): ReadonlyMap<string, string> {
    return this.#home.sources;
  }

  /** The visited `node`. If it is a scope, with the helpers of the inline functions in it. */
  inScope(node: ts.Node, visit: () => ts.Node): ts.Node {
    const ts = this.#ts;
    const { parent } = node;
    const isArrowBody = !!parent && ts.isArrowFunction(parent) && parent.body === node;
    // A `case` clause cannot hold helpers: its own expression runs before its statements.
    if (!isArrowBody && !ts.isBlock(node) && !ts.isModuleBlock(node)) return visit();

    const outer = this.#home;
    const marker = `${localMarker(this.#marker, this.#scopes++)}_inline`;
    const home: Home = (this.#home = { marker, sources: new Map() });
    const visited = visit();
    this.#home = outer;
    return home.sources.size > 0 ? this.#withHelpers(visited, home) : visited;
  }

  calls({ source, decorators, value }: InlineNodes): ts.Expression {
    const ts = this.#ts;
    const factory = this.#factory;
    const decorate = (original: ts.Expression, layer = (call: ts.Expression) => call) =>
      decorators.reduceRight((inner, decorator) => {
        const call = factory.createCallExpression(decorator, undefined, [inner]);
        return layer(ts.setSourceMapRange(call, decorator));
      }, original);
    // Behind a `return`, the line break after a comment would end the statement.
    for (const each of decorators) ts.setEmitFlags(each, ts.EmitFlags.NoComments);
    if (!this.#preserve) return decorate(value);

    const { start, functionName, length, suspends } = source;
    const isWritten = typeof functionName === "string" && functionName !== "";
    const name =
      typeof functionName === "string"
        ? factory.createStringLiteral(functionName)
        : this.#slot("key", functionName.start);
    const known = [
      factory.createPropertyAssignment("name", name),
      factory.createPropertyAssignment("length", factory.createNumericLiteral(length)),
    ];
    const fresh = factory.createObjectLiteralExpression(isWritten ? [] : known);
    const parameter = helperName(this.#marker, "state");
    const state = (): ts.Expression =>
      suspends ? this.#slot("keep", start) : factory.createIdentifier(parameter);
    const keep = (...given: ts.Expression[]): ts.Expression =>
      factory.createCallExpression(this.#use("keep"), undefined, given);

    const first = suspends ? factory.createAssignment(state(), fresh) : state();
    const original = keep(value, first, ...(isWritten ? [name] : []));
    const calls = decorate(original, (call) => keep(call, state()));
    if (suspends) return calls;
    const parameters = [factory.createParameterDeclaration(undefined, undefined, parameter)];
    const arrow = factory.createArrowFunction(
      undefined,
      undefined,
      parameters,
      undefined,
      undefined,
      calls,
    );
    return ts.setSourceMapRange(
      factory.createCallExpression(arrow, undefined, [fresh]),
      decorators[0],
    );
  }

  /** The key that names `source`, as it must be written. */
  key(key: ts.PropertyName, source: InlineFunction): ts.PropertyName {
    const factory = this.#factory;
    const { functionName } = source;
    if (needsComputedKey(source)) {
      return factory.createComputedPropertyName(factory.createStringLiteral("__proto__"));
    }
    if (!this.#preserve || typeof functionName === "string") return key;
    const computed = key as ts.ComputedPropertyName;
    const slot = factory.createNumericLiteral(this.#slotAt(functionName.start));
    const call = factory.createCallExpression(this.#use("key"), undefined, [
      computed.expression,
      slot,
    ]);
    return factory.updateComputedPropertyName(computed, call);
  }

  #slot(helper: "keep" | "key", offset: number): ts.Expression {
    return this.#factory.createElementAccessExpression(this.#use(helper), this.#slotAt(offset));
  }

  #use(helper: "keep" | "key"): ts.Identifier {
    const { marker, sources } = this.#home;
    const name = helperName(marker, helper);
    sources.set(
      name,
      helper === "key" ? keySource(marker, false) : keepSource(marker, this.#preserve, "es5"),
    );
    return this.#factory.createIdentifier(name);
  }

  #withHelpers(node: ts.Node, { sources }: Home): ts.Node {
    const ts = this.#ts;
    const factory = this.#factory;
    // The helper's source is printed as an identifier's text, as in runtime-statements.ts.
    const declarations = Array.from(sources, ([name, text]) =>
      factory.createVariableDeclaration(name, undefined, undefined, factory.createIdentifier(text)),
    );
    const helpers = factory.createVariableStatement(
      undefined,
      factory.createVariableDeclarationList(declarations, ts.NodeFlags.Let),
    );
    if (ts.isExpression(node)) {
      return factory.createBlock([helpers, factory.createReturnStatement(node)], true);
    }

    const { statements } = node as ts.Block;
    const index = statements.findIndex(
      (each) => !ts.isExpressionStatement(each) || !ts.isStringLiteral(each.expression),
    );
    const all = factory.createNodeArray(statements.toSpliced(index, 0, helpers));
    ts.setTextRange(all, statements);
    return ts.isBlock(node)
      ? factory.updateBlock(node, all)
      : factory.updateModuleBlock(node as ts.ModuleBlock, all);
  }
}
