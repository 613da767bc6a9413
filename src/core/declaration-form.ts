// `const f = a(b(function f() {}));`. Frameworks take a declaration for the whole definition: they
// delete it to keep server code from the browser, move it to split a route, and hash it for hot
// reload. So nothing of a function or its decorators may stand in a second statement.
//
// Each helper takes the value first, because React Fast Refresh follows only a first argument.
import type ts from "typescript";
import { writeAssignment } from "./assignment-form.js";
import { headComments, leadingComments } from "./comments.js";
import { redirectEarlyUses } from "./early-uses.js";
import { openCall, removeSignatures, removeWithSpace, type Context } from "./form-edits.js";
import { functionValueOf } from "./function-reader.js";
import type { HelperKind } from "./helper.js";
import type { DecoratedFunction, Range, Scan } from "./model.js";
import { nameUsesOf, type NameUses } from "./name-uses.js";
import { helperName, stateName } from "./names.js";
import { startOf, type Parser } from "./parser.js";

/** Text to put before and after an expression. */
type Around = readonly [before: string, after: string];

const NOTHING: Around = ["", ""];
const PURE = "/* @__PURE__ */ ";
const PURE_COMMENT = /^\/\*\s*[@#]__PURE__\s*\*\/$/;

const nest = (...outermostFirst: Around[]): Around => [
  outermostFirst.map(([before]) => before).join(""),
  outermostFirst.reduceRight((text, [, after]) => text + after, ""),
];

export function writeDeclarations(ts: Parser, scan: Scan, context: Context): void {
  const { edits, marker, isTyped } = context;
  const { text } = scan.sourceFile;
  const uses = nameUsesOf(ts, scan);
  // A namespace's export is one statement in both forms. The clauses of a `switch` share a scope
  // that has no start, and no framework takes one apart.
  const isDeclared = (decorated: DecoratedFunction): boolean =>
    decorated.exported !== "namespace" && text[uses.get(decorated)!.scopeStart - 1] !== ":";

  // These edits lie inside all the others, so they come first.
  const preludes = new Map<DecoratedFunction, string>();
  for (const decorated of scan.functions.filter(isDeclared)) {
    const { early } = uses.get(decorated)!;
    if (!context.preserve && early.length === 0) continue;
    const state = ` const ${stateName(decorated.name, marker)}${isTyped ? ": any" : ""} = {};`;
    preludes.set(decorated, state + redirectEarlyUses(context, decorated, early));
  }
  for (const decorated of scan.functions) {
    if (!isDeclared(decorated)) writeAssignment(context, decorated);
    else new DeclarationWriter(ts, context, decorated, uses.get(decorated)!, scan).write();
  }

  // At the start of the scope, so that a use that comes too soon fails on the user's own name.
  const byStart = new Map<number, string[]>();
  for (const [decorated, prelude] of preludes) {
    const { scopeStart } = uses.get(decorated)!;
    if (!byStart.has(scopeStart)) byStart.set(scopeStart, []);
    byStart.get(scopeStart)!.push(prelude);
  }
  for (const [start, all] of byStart) {
    const isAfterStatement = start > 0 && /[^\s;{]/.test(text[start - 1]);
    edits.prependLeft(start, `${isAfterStatement ? ";" : ""}${all.join("")} `);
  }
}

class DeclarationWriter {
  readonly #ts: Parser;
  readonly #context: Context;
  readonly #decorated: DecoratedFunction;
  readonly #uses: NameUses;
  readonly #sourceFile: ts.SourceFile;
  readonly #state: string;
  readonly #pureComments: Range[];
  /** What precedes each call: the user's promise that the decorators have no side effects. */
  readonly #pure: string;
  /** React Compiler knows a nameless component only as the direct argument of these wrappers. */
  readonly #isInReactWrapper: boolean;

  constructor(
    ts: Parser,
    context: Context,
    decorated: DecoratedFunction,
    uses: NameUses,
    { sourceFile }: Scan,
  ) {
    this.#ts = ts;
    this.#context = context;
    this.#decorated = decorated;
    this.#uses = uses;
    this.#sourceFile = sourceFile;
    this.#state = stateName(decorated.name, context.marker);
    this.#pureComments = [
      ...leadingComments(ts, sourceFile.text, decorated.carrier.fullStart),
      ...headComments(ts, sourceFile.text, decorated),
    ].filter(({ text, end }) => end <= decorated.decorators[0].start && PURE_COMMENT.test(text));
    this.#pure = this.#pureComments.length > 0 ? PURE : "";
    this.#isInReactWrapper = uses.reactLayers > 0 && uses.early.length === 0;
  }

  write(): void {
    const { edits } = this.#context;
    const { decorators, end } = this.#decorated;
    for (const comment of this.#pureComments) removeWithSpace(edits, comment);
    removeSignatures(edits, this.#decorated);

    const hasEarlyUses = this.#uses.early.length > 0;
    const runsCode = decorators.some(({ node }) => !this.#ts.isIdentifier(node.expression));
    // Dropping these is safe where the name is unused, since every early use names it.
    const release = hasEarlyUses ? this.#call("hold", PURE) : NOTHING;
    const whole = runsCode ? this.#asOnePureCall() : NOTHING;
    const { value, naming, type } = this.#undecorated();
    const original = this.#originalLayer(type);
    const layers = decorators.map((_, index) => this.#layer(index));
    const closing = layers.reduceRight((text, [, after]) => `${text})${after}`, "");

    const startsEarly = this.#uses.early.some(({ start }) => start < value.start);
    const isReordered = hasEarlyUses && (runsCode || startsEarly);
    if (isReordered) {
      // Evaluating a decorator may use the name, so the function must exist before that.
      const [before, after] = nest(this.#call("hold", "", "true"), original, naming);
      this.#bind(`${whole[0]}(`);
      edits.prependRight(value.start, before).appendLeft(value.end, `${after}, ${release[0]}`);
      decorators.forEach((decorator, index) => {
        const { expression } = decorator;
        openCall(edits, decorator, layers[index][0] + this.#pure);
        edits.move(expression.start, expression.end, value.end);
      });
      const held = `${this.#state}.early`;
      edits.appendLeft(decorators.at(-1)!.end, `${held}${closing}${release[1]})${whole[1]}`);
    } else {
      const hold = hasEarlyUses ? this.#call("hold", PURE, "true") : NOTHING;
      const [before, after] = nest(original, hold, naming);
      this.#bind(whole[0] + release[0]);
      decorators.forEach((each, index) => openCall(edits, each, layers[index][0] + this.#pure));
      edits.prependRight(value.start, before);
      edits.appendLeft(value.end, `${after}${closing}${release[1]}${whole[1]}`);
    }
    // Behind the decorators that were moved, and behind a constant's own semicolon.
    const ending = `${value.end < end ? "" : ";"}${this.#lastWords()}`;
    edits.appendLeft(isReordered && value.end === end ? decorators.at(-1)!.end : end, ending);
  }

  /** Puts `export const f =` where the first decorator starts, and then `opening`. */
  #bind(opening: string): void {
    const { edits } = this.#context;
    const { decorators, implementation, exported, name } = this.#decorated;
    const { start } = decorators[0];
    if (name === undefined) {
      edits.appendLeft(start, `export default ${opening}`);
      return;
    }
    const [keyword] = implementation.exportKeywords;
    if (exported === "named" && keyword.start > start) {
      edits.appendLeft(keyword.end, " ").move(keyword.start, keyword.end, start);
      removeWithSpace(edits, { start: keyword.end, end: keyword.end });
    }
    const written = implementation.name;
    edits.prependRight(written.start, this.#uses.isAssigned ? "let " : "const ");
    edits.move(written.start, written.end, start);
    const sign = this.#equalsSign();
    if (!sign) edits.appendLeft(written.end, ` = ${opening}`);
    else {
      edits.prependRight(sign.start, " ").appendLeft(sign.end, ` ${opening}`);
      edits.move(sign.start, sign.end, start);
    }
  }

  #equalsSign(): Range | undefined {
    const { node } = this.#decorated.implementation;
    if (this.#ts.isFunctionDeclaration(node)) return undefined;
    const end = node.declarationList.declarations[0].initializer!.pos;
    return { start: end - 1, end };
  }

  /** Leaves the function alone of its statement, and says how it gets its name and written type. */
  #undecorated(): { value: Range; naming: Around; type?: string } {
    const ts = this.#ts;
    const { edits, preserve, isTyped } = this.#context;
    const { implementation, name, functionName } = this.#decorated;
    const { node, keywordStart, end } = implementation;
    const needsName = !preserve && !this.#isInReactWrapper;

    if (ts.isFunctionDeclaration(node)) {
      // Coverage tools read a name from the syntax. In the body it would hide the decorated binding.
      const canBeNamed = name && !this.#uses.isRecursive && !/^(?:await|yield)$/.test(functionName);
      if (canBeNamed) edits.appendLeft(implementation.name.start, name);
      const naming = needsName && !canBeNamed ? namedByKey(functionName) : NOTHING;
      return { value: { start: keywordStart, end }, naming };
    }

    const [{ type: annotation, initializer }] = node.declarationList.declarations;
    const value = { start: startOf(ts, initializer!, this.#sourceFile), end: initializer!.end };
    const { text } = this.#sourceFile;
    removeWithSpace(edits, { start: keywordStart, end: keywordStart + "const".length });
    // An annotation's text, comments included, moves behind the value.
    const type = annotation && text.slice(implementation.name.end, annotation.end);
    const nameEnd = implementation.name.end;
    removeWithSpace(edits, { start: nameEnd, end: annotation?.end ?? nameEnd });
    removeWithSpace(edits, { start: initializer!.pos, end: initializer!.pos });
    const hasOwnName = functionValueOf(ts, initializer)!.name !== undefined;
    const written = isTyped && !this.#isInReactWrapper ? type : undefined;
    const isKeyed = (needsName && !hasOwnName) || (!preserve && written !== undefined);
    return {
      value,
      naming: isKeyed ? namedByKey(functionName, written) : NOTHING,
      type: annotation && written && text.slice(annotation.pos, annotation.end),
    };
  }

  #originalLayer(type: string | undefined): Around {
    if (!this.#context.preserve || this.#isInReactWrapper) return NOTHING;
    const [before, after] = this.#call("layer", this.#pure, this.#nameText());
    return [type ? `${before.slice(0, -1)}< ${type}>(` : before, after];
  }

  /** What surrounds the call of one decorator. */
  #layer(index: number): Around {
    if (!this.#context.preserve) return NOTHING;
    const layer = this.#call("layer", this.#pure);
    const holdsOriginal = this.#isInReactWrapper && index === this.#decorated.decorators.length - 1;
    return holdsOriginal ? nest(layer, this.#call("unbox", this.#pure, this.#nameText())) : layer;
  }

  /** A pure call still evaluates its arguments, and with them `@route(settings.path)`. */
  #asOnePureCall(): Around {
    const { decorators } = this.#decorated;
    const written = this.#sourceFile.text.slice(decorators[0].start, decorators.at(-1)!.end);
    return this.#pure && !/\b(?:await|yield)\b/.test(written) ? [`${PURE}(() => `, ")()"] : NOTHING;
  }

  #lastWords(): string {
    const { name, exported } = this.#decorated;
    if (name === undefined) return "";
    if (exported === "default") return ` export default ${name};`;
    // For hosts that type-check our output: a function that only its decorator takes is in use.
    const looksUnused = this.#context.isTyped && exported === "no" && !this.#uses.isMentioned;
    return looksUnused ? ` void ${name};` : "";
  }

  #nameText(): string {
    return JSON.stringify(this.#decorated.functionName);
  }

  #call(helper: HelperKind, annotation: string, ...more: string[]): Around {
    const { helpers, marker } = this.#context;
    helpers.add(helper);
    if (helper === "layer") helpers.add("keep");
    return [
      `${annotation}${helperName(marker, helper)}(`,
      `, ${[this.#state, ...more].join(", ")})`,
    ];
  }
}

/** As a property's value, a nameless function takes the key for its name. */
function namedByKey(name: string, annotation?: string): Around {
  // A plain `__proto__` key would set the prototype.
  const key = name === "__proto__" ? `["${name}"]` : name;
  return annotation
    ? [`({ ${key}: `, ` } as { ${key}${annotation} }).${name}`]
    : [`{ ${key}: `, ` }.${name}`];
}
