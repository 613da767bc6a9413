// Programs that meet tsc's own transformers, and their twins wrapped by hand. Each calls `log`.
import ts from "typescript";

/** `@a @b function f() {}` as `let f = function () {}; f = a(b(f));`, with the lines kept. */
export function wrappedByHand(text, fileName) {
  const file = ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest, true);
  const between = (node, start, end) => {
    let written = "";
    ts.forEachChild(node, (child) => {
      if (child.pos < start || child.end > end) return;
      written += text.slice(start, child.pos) + write(child);
      start = child.end;
    });
    return written + text.slice(start, end);
  };
  const write = (node) => {
    const isFunction = ts.isFunctionDeclaration(node);
    const mayBeDecorated = isFunction || ts.isVariableStatement(node);
    const decorators = (mayBeDecorated && node.modifiers?.filter(ts.isDecorator)) || [];
    if (decorators.length === 0) return between(node, node.pos, node.end);

    const has = (keyword) => node.modifiers.some((each) => each.getText() === keyword);
    const { name, initializer } = isFunction ? node : node.declarationList.declarations[0];
    const keywords = `${has("async") ? "async " : ""}function${node.asteriskToken ? "*" : ""}`;
    const value = isFunction ? keywords + between(node, name.end, node.end) : write(initializer);
    const calls = decorators.reduceRight(
      (inner, { expression }) => `${write(expression)}(${inner})`,
      name.text,
    );
    return (
      text.slice(node.pos, node.getStart()) +
      text.slice(node.getStart(), name.pos).replace(/[^\n]/g, "") +
      `${has("export") && !has("default") ? "export " : ""}let ${name.text} = ${value}; ` +
      `${name.text} = ${calls};${has("default") ? ` export default ${name.text};` : ""}`
    );
  };
  return write(file);
}

export const LIBRARY = {
  "globals.d.ts": `
    declare function log(...values: unknown[]): void;
    declare function later(work: () => unknown): void;
    declare function require(name: string): any;`,
  "library.ts": `
    export function twice(fn: any): any {
      return function (this: unknown, ...args: unknown[]) { return [fn.apply(this, args), "twice"]; };
    }
    export const pass = (fn: any): any => fn;
    export const given = (value: unknown) => (fn: any): any => (log(value), fn);
    export const awaiting = (value: Promise<any>) => (fn: any): any =>
      (later(() => value.then((loaded) => log(loaded.value))), fn);
    export const enum Level { Low = 1, High = 2 }
    export class Service {}
    export interface Shape { size: number }
    export let value = "library";`,
};

const USING = `import { awaiting, given, pass, twice } from "./library.js";\n`;

export const SAMPLES = {
  "imports.ts": `${USING}
    const path = "./library.ts";
    const show = (loading: () => Promise<any>) => later(() => loading().then((m) => log(m.value)));
    show(() => import("./library.ts"));
    @awaiting(import("./library.ts")) @awaiting(import(path))
    function load() {
      @pass const nested = () => import(path);
      show(nested);
      show(() => import(\`./\${"library"}.ts\`));
      return import("./library.ts");
    }
    show(load);
    @given((() => { @pass function inner() { return import("./library.ts"); } show(inner); })())
    const other = () => import("./library.js");
    show(other);
    show(() => import("./library.ts"));`,

  "requires.cjs": `
    const { given, pass } = require("./library.ts");
    const path = "./library.ts";
    @given(require("./library.ts").value)
    function load() { return [require("./library.ts").value, require(path).value]; }
    log(load(), require("./library.ts").value);`,

  "async.ts": `${USING}
    @pass async function sum(first: number, { second = 2, ...rest }: any = {}) {
      const inner = async () => arguments.length;
      for await (const each of count(2)) first += each;
      return [first, second, rest, await inner()];
    }
    @pass async function* count(limit: number) { for (let n = 1; n <= limit; n++) yield n; }
    @pass function* letters() { try { yield "a"; yield* ["b"]; } finally { log("done"); } }
    @pass const arrow = async (...values: number[]) => (await values[0]) ** 2;
    async function waits() {
      @(await Promise.resolve(twice)) function late() { return 1; }
      return late();
    }
    function* yields(): any {
      @(yield) function late() { return 2; }
      return late();
    }
    const steps = yields();
    steps.next();
    log(steps.next(twice).value, letters().next());
    later(async () => log(await sum(1, { other: 3 }), await arrow(3), await waits()));`,

  "scopes.ts": `${USING}
    const made: any[] = [];
    for (let index = 0; index < 2; index++) {
      @given(index) function captures() { return index; }
      made.push(captures);
    }
    for (const each of [1, 2]) {
      @twice function counts(n: number): any { return n ? counts(n - 1) : counts === made[1 + each]; }
      made.push(counts);
    }
    log(made.map((each) => each(1)));
    const getters: any[] = [];
    while (getters.length < 2) {
      @twice function plain() { return 1; }
      getters.push(() => plain);
    }
    log(getters[0]() === getters[1]());
    function shadowed() { return "outer"; }
    {
      @twice function shadowed(n: number): any { return n ? shadowed(0) : "inner"; }
      log(shadowed(1));
    }
    switch (made.length) {
      default:
        @twice function shadowed() { return "case"; }
        log(shadowed());
    }
    {
      @given(typeof shadowed) @twice const shadowed = (n: number): any => (n ? shadowed(0) : "const");
      log(shadowed(1));
    }
    log(shadowed());`,

  "receivers.ts": `${USING}
    @twice function own(this: any, first = this.tag) { return (() => [this.tag, first, arguments.length])(); }
    log(own.call({ tag: "own" }));
    function outer(this: any, _: number) {
      @given([this.tag, arguments.length, typeof new.target]) const arrow = () => this.tag;
      for (const each of [1]) {
        @given([this.tag, arguments.length]) function looped() { return each; }
        log(looped());
      }
      return arrow();
    }
    log(outer.call({ tag: "outer" }, 1));
    class Base { static tag = "base"; get wrap() { return twice; } }
    class Derived extends Base {
      static {
        @given(this.tag) const inBlock = () => this.tag;
        log(inBlock());
      }
      field = () => { @(this.wrap) const inField = () => typeof this.field; return inField(); };
      async method() {
        @given(await super.toString()) const inMethod = async () => super.toString();
        return inMethod();
      }
    }
    log(new Derived().field());
    later(async () => log(await new Derived().method()));
    const maybe: any = { twice };
    @(maybe?.twice ?? pass) function optional(value = maybe.none?.deep ?? 1) { return value; }
    @(maybe.tagged ||= given(((parts: any) => parts.raw)\`a\\n\`)) function tagged() {}
    log(optional());`,

  "using.ts": `${USING}
    const resource = (name: string): any => ({ [(Symbol as any).dispose]: () => log(name) });
    using top = resource("top");
    @twice function after() {
      using inner = resource("inner");
      @twice function nested() { return typeof inner; }
      return nested();
    }
    @pass const arrow = async () => { await using inner = resource("async"); };
    log(after());
    later(arrow);`,

  "types.ts": `${USING}
    import { Level, Service, type Shape } from "./library.js";
    import * as library from "./library.js";
    import alias = library.given;
    const enum Local { One = 1 }
    const mark = (..._: any[]): any => {};
    /** Documented. */
    @given(Level.High) @alias(Local.One) @library.pass
    function typed<T extends Shape>(shape: T, optional?: number) {
      // A remark.
      enum Inner { Two = Local.One + 1 }
      @mark class Holder {
        @mark field: Service = new Service();
        constructor(public level: Level) {}
        @mark method(service: Service): Level { return Level.Low; }
      }
      return [shape.size as number, Inner.Two, new Holder(Level.Low).level, Holder.name];
    }
    /*! Kept. */
    @(pass as any)! const cast = (<T,>(value: T) => ({ value, typed: typeof typed })) satisfies unknown;
    log(typed({ size: 1 }), cast(1));`,

  "markup.tsx": `${USING}
    import * as React from "react";
    /**
     * Documented.
     */
    @given(typeof React)
    function Item(props: any) {
      return <b {...props} key="k">item</b>;
    }
    @pass function List() {
      return <><Item size={1} /></>;
    }
    log(List(), Item({}), <i />);`,
};

/** Their exports and made-up names are not those of the twin, so only what they do is compared. */
export const REWORDED_SAMPLES = {
  "new-target.ts": `${USING}
    @pass function Made(this: any) { this.isNew = (() => new.target === Made)(); }
    log(new Made().isNew);`,

  "module.mts": `${USING}
    @twice export function named() { return "named"; }`,

  "common.cts": `${USING}
    @twice export function named() { return "named"; }`,

  "exports.ts": `${USING}
    export { listed, listed as renamed };
    @twice export function named(n = 1): any { return n ? named(0) : "named"; }
    @twice export const arrow = (n = 1): any => (n ? arrow(0) : Object.keys({ arrow }));
    @twice function listed() { return "listed"; }
    @twice export default function main() { return [named(), arrow(), listed()]; }
    export namespace Space {
      @twice export function member(n = 1): any { return n ? member(0) : "member"; }
    }
    export namespace Space { log(member()); }
    log(main(), Space.member());`,

  "exports-using.ts": `${USING}
    export { listed };
    @twice export function before() { return "before"; }
    using top = null;
    @twice export function named(n = 1): any { return n ? named(0) : "named"; }
    @twice export const arrow = () => named();
    @twice function listed() { return "listed"; }
    @twice export default function main() { return [named(), arrow(), listed()]; }
    log(main());`,
};

/** `«` and `»` stand around each function, or around what follows a method's key. */
const MARKED_INLINE = {
  "inline-imports.ts": `${USING}
    const path = "./library.ts";
    const show = (loading: () => Promise<any>) => later(() => loading().then((m) => log(m.value)));
    show(@pass «() => import("./library.ts")»);
    const loaders = { @awaiting(import(path)) load«() { return import("./library.ts"); }» };
    show(loaders.load);
    @pass function outer() { show(@awaiting(import("./library.ts")) «() => import(path)»); }
    outer();
    show(() => import("./library.ts"));`,

  "inline-scopes.tsx": `${USING}
    import { Level } from "./library.js";
    const React = { createElement: (tag: string, props: any) => props };
    const key = "computed";
    class Base { greet() { return "base"; } }
    class Child extends Base {
      step = Level.High;
      field = @twice «() => this.step»;
      constructor(public given = @twice «() => "parameter"») { super(); log((@twice «() => this.step»)()); }
      async greetLater() { return (@twice «() => super.greet()»)(); }
      members() { return { @given(this.step) [key]«() { return arguments.length; }», @pass async wait«() { return await 1; }» }; }
    }
    const child = new Child();
    log(child.field(), child.given(), child.members()[key]());
    later(() => child.greetLater().then(log).then(child.members().wait).then(log));
    const made: any[] = [];
    for (let index = 0; index < 2; index++) made.push(@given(index) «() => index»);
    log(made.map((each) => each()), <a b={(@twice «() => "attribute"»)()} />);
    function* steps(): any { log((@given(yield) «() => "resumed"»)()); }
    const running = steps();
    running.next(), running.next("sent");
    export namespace Space { export const member = @twice «() => "member"»; }
    export const named = @twice «function (n = 1): any { return n ? named(0) : Space.member(); }»;
    export default @twice «() => "default"»;
    log(named());`,
};

const mapMarked = (change) =>
  Object.fromEntries(Object.entries(MARKED_INLINE).map(([name, text]) => [name, change(text)]));

export const INLINE_SAMPLES = mapMarked((text) => text.replace(/[«»]/g, ""));
export const INLINE_BY_HAND = mapMarked((text) =>
  text
    .replace(/@(\S+) (async )?([\w[\]]+)«/g, "$3: $1($2function ")
    .replace(/@(\S+) «/g, "$1(")
    .replaceAll("»", ")"),
);
