// Writes one function in the declaration form.
//
// React Fast Refresh follows a component through first arguments, and files each value under the
// first call that gives it. So helpers take the value first, and none may hand on the result of a
// component's last decorator: that would be filed under the helper's call, not under its name.
//
// The shapes here suit react-refresh 0.19 (`findInnerComponents` in its Babel plugin), React Compiler
// 1.0 (`getReactFunctionType`), and the removal of unused code in Rolldown 1.5 and Next.js 16.
import { commentsAbove, commentsInHead } from "../syntax/comments.js";
import { fitsInArrow, hasLocalName, isComponent, isHook } from "./early-uses.js";
import { openCall, removeSignatures, removeWithSpace, type FileRewrite } from "./form-edits.js";
import type { HelperKind } from "./helper.js";
import type { Around } from "./inline-calls.js";
import type { Range } from "../text/range.js";
import type { NameUses, PlainFunction } from "../syntax/model.js";
import { helperName, innerName, stateName } from "./names.js";

const NOTHING: Around = ["", ""];
const PURE = "/* @__PURE__ */ ";
const PURE_COMMENT = /^\/\*\s*[@#]__PURE__\s*\*\/$/;
/** Fast Refresh takes a call for a component if its first argument is any capitalized name. */
const ANY_COMPONENT = "NaN";

const nest = (outer: Around, inner: Around): Around => [outer[0] + inner[0], inner[1] + outer[1]];

export class DeclarationWriter {
  readonly #context: FileRewrite;
  readonly #decorated: PlainFunction;
  readonly #uses: NameUses;
  readonly #state: string;
  readonly #pureComments: Range[];
  /** What precedes each call: the user's promise that the decorators have no side effects. */
  readonly #pure: string;
  readonly #isComponent: boolean;
  /** Whether a decorator is more than a name. */
  readonly #runsCode: boolean;
  readonly #fitsInArrow: boolean;
  readonly #hasLocalName: boolean;

  constructor(context: FileRewrite, decorated: PlainFunction) {
    const { original: source } = context.edits;
    this.#context = context;
    this.#decorated = decorated;
    this.#uses = context.usesOf(decorated);
    this.#state = stateName(decorated.name, context.marker);
    this.#pureComments = pureCommentsOf(source, decorated);
    this.#pure = this.#pureComments.length > 0 ? PURE : "";
    this.#isComponent = isComponent(decorated);
    this.#runsCode = decorated.decorators.some(({ isName }) => !isName);
    this.#fitsInArrow = fitsInArrow(source, decorated);
    this.#hasLocalName = hasLocalName(source, decorated, this.#uses);
  }

  write(): void {
    const { edits, preserve } = this.#context;
    const { decorators, end } = this.#decorated;
    const { early } = this.#uses;
    for (const comment of this.#pureComments) removeWithSpace(edits, comment);
    removeSignatures(edits, this.#decorated);

    const { value, original } = this.#undecorated();
    const hidesResult = this.#isComponent && (preserve !== false || early.length > 0);
    const startsEarly = early.some(({ start }) => start < value.start);
    const isReordered = startsEarly || (this.#runsCode && (early.length > 0 || hidesResult));
    if (isReordered) this.#writeFunctionFirst(value, original);
    else this.#writeNested(value, original, hidesResult);

    // Behind the decorators that were moved, and behind a constant's own semicolon.
    const ending = `${value.end < end ? "" : ";"}${this.#trailingStatements()}`;
    edits.appendLeft(isReordered && value.end === end ? decorators.at(-1)!.end : end, ending);
  }

  /** `a(b(function () {}))`, with the helpers between. */
  #writeNested(value: Range, original: Around, hidesResult: boolean): void {
    const { edits } = this.#context;
    const { decorators } = this.#decorated;
    const outside = nest(this.#enclosure(), hidesResult ? NOTHING : this.#release());
    const layers = decorators.map((_, index) => (hidesResult && !index ? NOTHING : this.#layer()));
    const hold = this.#uses.early.length > 0 ? this.#hold(PURE) : NOTHING;
    const [before, after] = nest(hold, original);
    this.#bind(outside[0]);
    decorators.forEach((decorator, index) => {
      const callee = hidesResult && !index ? this.#call("last", "") : NOTHING;
      if (callee !== NOTHING) edits.appendLeft(decorator.expression.end, `${callee[1]}.call`);
      openCall(edits, decorator, layers[index][0] + this.#pure + callee[0]);
    });
    edits.prependRight(value.start, before);
    edits.appendLeft(value.end, after + closingOf(layers) + outside[1]);
  }

  /** The function, and then its decorators, whose expressions may already use the name. */
  #writeFunctionFirst(value: Range, original: Around): void {
    const { edits, marker } = this.#context;
    const { decorators } = this.#decorated;
    // Fast Refresh cannot see into `(function, decorators)`.
    const isApplied = (this.#isComponent || isHook(this.#decorated)) && this.#fitsInArrow;
    const held = isApplied ? innerName("value", marker) : `${this.#state}.early`;
    const outside = nest(this.#enclosure(), [`${isApplied ? this.#use("apply") : ""}(`, ")"]);
    const isHeld = !isApplied || this.#uses.early.length > 0;
    const [before, after] = nest(isHeld ? this.#hold("") : NOTHING, original);
    const release = this.#release();
    const layers = decorators.map(() => this.#layer());
    this.#bind(outside[0]);
    edits.prependRight(value.start, before);
    edits.appendLeft(value.end, `${after}, ${isApplied ? `(${held}) => ` : ""}${release[0]}`);
    decorators.forEach((decorator, index) => {
      openCall(edits, decorator, layers[index][0] + this.#pure);
      edits.move(decorator.expression.start, decorator.expression.end, value.end);
    });
    edits.appendLeft(decorators.at(-1)!.end, held + closingOf(layers) + release[1] + outside[1]);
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
    const sign = this.#decorated.constant?.equalsSign;
    if (!sign) edits.appendLeft(written.end, ` = ${opening}`);
    else {
      edits.prependRight(sign.start, " ").appendLeft(sign.end, ` ${opening}`);
      edits.move(sign.start, sign.end, start);
    }
  }

  /** Strips the statement down to its function. `original` is the text that gives that its name and type. */
  #undecorated(): { value: Range; original: Around } {
    const { edits, isTyped } = this.#context;
    const { implementation, name, functionName, constant } = this.#decorated;
    const { keywordStart, end } = implementation;

    if (!constant) {
      // Coverage tools read a name from the syntax. In the body it would hide the decorated binding.
      const isNamed = !!name && !this.#uses.isRecursive && !/^(?:await|yield)$/.test(functionName);
      if (isNamed) edits.appendLeft(implementation.name.start, name);
      return { value: { start: keywordStart, end }, original: this.#original(isNamed) };
    }

    const { annotation, equalsSign, value, hasOwnName } = constant;
    removeWithSpace(edits, { start: keywordStart, end: keywordStart + "const".length });
    const nameEnd = implementation.name.end;
    removeWithSpace(edits, { start: nameEnd, end: annotation?.end ?? nameEnd });
    removeWithSpace(edits, { start: equalsSign.end, end: equalsSign.end });
    // An annotation's text, comments included, becomes a helper's type argument.
    const type = isTyped && annotation && edits.original.slice(annotation.start, annotation.end);
    return { value, original: this.#original(hasOwnName, type ? `< ${type}>` : "") };
  }

  #original(isNamed: boolean, typeArgument = ""): Around {
    const { functionName } = this.#decorated;
    const { reactLayers, early } = this.#uses;
    const typed = ([before, after]: Around): Around => [
      before.replace("(", () => `${typeArgument}(`),
      after,
    ];
    if (this.#context.preserve) {
      const layer = typed(this.#call("keep", this.#pure, JSON.stringify(functionName)));
      return reactLayers > 0 ? nest(layer, this.#asComponent()) : layer;
    }
    const isBare = reactLayers > 0 ? early.length === 0 : isNamed && !typeArgument;
    return isBare ? NOTHING : typed(this.#underKey(functionName));
  }

  /** React Compiler knows a component directly in React's wrappers, or by its variable's name. */
  #asComponent(): Around {
    const name = innerName("Component", this.#context.marker);
    const call = `${PURE}${this.#use("apply")}(${ANY_COMPONENT}, `;
    return [`${call}() => { const ${name} = `, `; return ${name}; })`];
  }

  /** A nameless function takes its key for a name. Rolldown would keep an unused `{ f: … }.f`. */
  #underKey(name: string): Around {
    // A plain `__proto__` key would set the prototype.
    const key = name === "__proto__" ? `["${name}"]` : name;
    return [`${PURE}${this.#use("unbox")}(${ANY_COMPONENT}, { ${key}: `, " })"];
  }

  /** What surrounds the call of one decorator. */
  #layer(): Around {
    return this.#context.preserve ? this.#call("keep", this.#pure) : NOTHING;
  }

  /** Gives the undecorated function to the early uses. */
  #hold(annotation: string): Around {
    const hold = this.#call("hold", annotation, "true");
    if (!this.#hasLocalName) return hold;
    const { marker, isTyped } = this.#context;
    const { name, isTopLevel } = this.#decorated;
    const value = innerName("value", marker);
    // A bundler keeps an unused function for a bare assignment, and React Compiler skips a component
    // for one in a callback. The checker defers both forms, as it must: the variable has no type yet.
    const take = isTopLevel
      ? `function (${value}${isTyped ? ": any" : ""}) { ${name} = ${value}; }`
      : `void (${name} = ${this.#state}.early)`;
    return nest([`${annotation}${this.#use("give")}(`, `, ${take})`], hold);
  }

  /** Ends the early uses' hold on the undecorated function. A bundler may drop it if the name is unused. */
  #release(): Around {
    return this.#uses.early.length > 0 ? this.#call("hold", PURE) : NOTHING;
  }

  /** What surrounds the whole value. */
  #enclosure(): Around {
    if (!this.#fitsInArrow) return NOTHING;
    if (this.#hasLocalName) return nest([`${this.#pure}(() => { `, " })()"], this.#localName());
    // A pure call still evaluates its arguments, and with them `@route(settings.path)`.
    return this.#pure && this.#runsCode ? [`${PURE}(() => `, ")()"] : NOTHING;
  }

  /** Without this variable, Next.js would keep a constant that names itself in the browser's code. */
  #localName(): Around {
    const { name, isTopLevel } = this.#decorated;
    // A `var` can be set while its value is worked out, and a bundler can still drop it.
    if (isTopLevel) return [`var ${name} = `, `; return ${name};`];
    // React Compiler would skip the component around a `var`.
    const result = innerName("result", this.#context.marker);
    const type = this.#context.isTyped ? `!: typeof ${result}` : "";
    return [`let ${name}${type}; const ${result} = `, `; return ${name} = ${result};`];
  }

  #trailingStatements(): string {
    const { name, exported } = this.#decorated;
    if (name === undefined) return "";
    if (exported === "default") return ` export default ${name};`;
    // For hosts that type-check our output: a function that only its decorator takes is in use.
    const looksUnused = this.#context.isTyped && exported === "no" && !this.#uses.isMentioned;
    return looksUnused ? ` void ${name};` : "";
  }

  #call(helper: HelperKind, annotation: string, ...more: string[]): Around {
    return [`${annotation}${this.#use(helper)}(`, `, ${[this.#state, ...more].join(", ")})`];
  }

  #use(helper: HelperKind): string {
    const { kinds, marker } = this.#context.homes.of(this.#decorated);
    kinds.add(helper);
    return helperName(marker, helper);
  }
}

/** Those that stand before the first decorator. */
function pureCommentsOf(source: string, decorated: PlainFunction): Range[] {
  const { fullStart } = decorated.withDecorators;
  const { start } = decorated.decorators[0];
  if (!source.slice(fullStart, start).includes("__PURE__")) return [];
  return [...commentsAbove(source, fullStart), ...commentsInHead(source, decorated)].filter(
    ({ text, end }) => end <= start && PURE_COMMENT.test(text),
  );
}

/** Ends each decorator's call, and what surrounds it. */
function closingOf(layers: Around[]): string {
  return layers.reduceRight((text, [, after]) => `${text})${after}`, "");
}
