// Classes compiled by TypeScript, with standard decorators and with `experimentalDecorators`.
import { createRequire } from "node:module";
import * as runtime from "fndeco/runtime";
import { describe, expect, test } from "vitest";
import { captureConsole, settle } from "./support.js";

const ts = createRequire(import.meta.url)("typescript");
const { cacheOf, callable, decorator, EnsureError, RateLimitError } = runtime;

function compiler(experimentalDecorators) {
  return (members, scope = {}) => {
    const { outputText } = ts.transpileModule(`class Subject { ${members} }`, {
      compilerOptions: { target: "es2022", experimentalDecorators },
    });
    const names = { ...runtime, ...scope };
    const body = `"use strict"; ${outputText}; return Subject;`;
    return new Function(...Object.keys(names), body)(...Object.values(names));
  };
}
const [standard, legacy] = [compiler(false), compiler(true)];

const Counted = callable(
  class {
    count = 0;
    constructor(method) {
      this.method = method;
    }
    invoke(self, ...args) {
      this.count++;
      return this.method.apply(self, args);
    }
  },
  { passThis: true },
);

describe.each(Object.entries({ standard, legacy }))("%s decorators", (_, define) => {
  test("all six go on a method, bare or called, and it stays a method", () => {
    const lines = captureConsole("log");
    const Subject = define(`
      #factor = 2;
      @logged @timed() @locked @rateLimit({ windowMs: 60_000, calls: 3 }) @ensure(6) @memoize()
      scale(n: number) { return n * this.#factor; }`);
    const subject = new Subject();
    expect([subject.scale(3), subject.scale(3)]).toEqual([6, 6]);
    expect(() => subject.scale(4)).toThrow(EnsureError);
    expect(() => new Subject().scale(3)).toThrow(RateLimitError);

    expect(lines.slice(0, 2)).toEqual([[expect.stringMatching(/^scale took/)], ["scale(3) -> 6"]]);
    expect(subject.scale.cache).toMatchObject({ hits: 1, misses: 2 });
    expect(Object.getOwnPropertyDescriptor(Subject.prototype, "scale")).toMatchObject({
      value: expect.objectContaining({ name: "scale", length: 1 }),
      enumerable: false,
      writable: true,
      configurable: true,
    });
  });

  test("those that wait go on a method", async () => {
    const Subject = define(`
      #tries = 0;
      @debounce({ waitMs: 600_000 }) @throttle({ waitMs: 1 }) @concurrency({ max: 1 })
      @rateLimit({ windowMs: 1, wait: true }) @retry @timeout({ ms: 600_000 })
      async save(text: string) { if (++this.#tries < 3) throw new Error(); return text + this.#tries; }`);
    const [one, other] = [new Subject(), new Subject()];
    const calls = Promise.allSettled([one.save("a"), one.save("b"), other.save("c")]);
    runtime.controlsOf(other.save, other).cancel();
    await runtime.controlsOf(one.save, one).flush();
    expect((await calls).map((call) => call.value ?? call.reason.name)).toEqual([
      "b3",
      "b3",
      "CancelledError",
    ]);
  });

  test("a method's results are forgotten for one instance, which has to be named", () => {
    const Subject = define(`@memoize method(n: number) { return {}; }`);
    const [one, other] = [new Subject(), new Subject()];
    const results = [one.method(1), other.method(1)];
    expect(cacheOf(one.method, one).delete(1)).toBe(true);
    expect([one, other].map((each, index) => each.method(1) === results[index])).toEqual([
      false,
      true,
    ]);
    expect(() => one.method.cache.delete(1)).toThrow("use cacheOf(method, instance)");
  });

  test("a positional decorator and a standard one go on a method", () => {
    const suffix = decorator.positional(
      (fn, text = "!") =>
        () =>
          fn() + text,
    );
    const named = runtime.standard(
      (fn, { kind, name }) =>
        () =>
          `${kind} ${name} ${fn()}`,
    );
    const Subject = define(`@suffix @suffix("?") @named greet() { return "hi"; }`, {
      suffix,
      named,
    });
    expect(new Subject().greet()).toBe("method greet hi?!");
  });

  test("memoize keeps instances and subclasses apart, on methods, getters and statics", () => {
    const Subject = define(`
      @memoize method() { return {}; }
      @memoize get lazy() { return {}; }
      @memoize static title() { return this.name; }`);
    const [one, other] = [new Subject(), new Subject()];
    expect(one.method()).toBe(one.method());
    expect(one.method()).not.toBe(other.method());
    expect(one.lazy).toBe(one.lazy);
    expect(one.lazy).not.toBe(other.lazy);
    expect([Subject.title(), class Child extends Subject {}.title()]).toEqual(["Subject", "Child"]);
    expect(cacheOf(Subject.prototype.method).size).toBe(2);
  });

  test("methods named by a symbol or a number work", () => {
    const key = Symbol("key");
    const Subject = define(`@memoize [key]() { return {}; } @memoize 0() { return {}; }`, { key });
    const subject = new Subject();
    expect(subject[key]()).toBe(subject[key]());
    expect(subject[0]()).toBe(subject[0]());
  });

  test("locked has a mutex for each instance, and one for a static method", async () => {
    const started = [];
    const Subject = define(
      `@locked async work(name) { started.push(name); await settle(); }
       @locked static async work(name) { started.push(name); await settle(); }`,
      { started, settle },
    );
    const [one, other, Child] = [new Subject(), new Subject(), class extends Subject {}];
    const calls = [one.work(1), one.work(2), other.work(3), Subject.work(4), Child.work(5)];
    expect(started).toEqual([1, 3, 4]);
    await Promise.all(calls);
    expect(started).toHaveLength(5);
  });

  test("a definition is told its options and where it stands", () => {
    const seen = {};
    const note = decorator((fn, options, site) => ((seen[fn.name] = { ...options, ...site }), fn));
    define(`@note a() {} @note({ level: 1 }) static b() {} @note() get c() { return 1; }`, {
      note,
    });
    expect(seen).toEqual({
      a: { kind: "method", static: false },
      b: { kind: "method", static: true, level: 1 },
      "get c": { kind: "getter", static: false },
    });
  });

  test("a callable class goes on a method through decorator", () => {
    const counted = decorator((fn) => Counted(fn));
    const subject = new (define(`id = 7; @counted read() { return this.id; }`, { counted }))();
    expect([subject.read(), subject.read.count]).toEqual([7, 1]);
  });

  test.each([
    "@logged field = () => {};",
    "@logged() static field = () => {};",
    "@logged set value(v) {}",
    "@ensure(1) accessor value = 1;",
  ])("refuses %s", (member) => {
    expect(() => define(member)).toThrow(
      "decorates functions, methods and getters, but was put on",
    );
  });

  test("refuses bad options, and a bare decorator that needs some, when the class is defined", () => {
    expect(() => define("@memoize({ maxSize: -1 }) m() {}")).toThrow("maxSize must be");
    expect(() => define("@rateLimit m() {}")).toThrow("windowMs must be");
    expect(() => define("@ensure m() {}")).toThrow("ensure needs a predicate or a value");
  });
});

test("standard decorators go on private methods", () => {
  const lines = captureConsole("log");
  const Subject = standard(`
    @logged @memoize #inner(n) { return n + 1; }
    @logged @locked static #make() { return 1; }
    run() { return [this.#inner(1), this.#inner(1), this.#inner.cache.hits, Subject.#make()]; }`);
  expect(new Subject().run()).toEqual([2, 2, 1, 1]);
  expect(lines.flat()).toEqual(["#inner(1) -> 2", "#inner(1) -> 2", "#make() -> 1"]);
});

test("a callable class goes straight on a method under standard decorators only", () => {
  const members = "id = 7; @Counted read() { return this.id; }";
  const subject = new (standard(members, { Counted }))();
  expect([subject.read(), subject.read.count, subject.read.name]).toEqual([7, 1, "read"]);
  expect(() => legacy(members, { Counted })).toThrow("on a method through decorator()");
});

test("legacy decorators refuse a parameter, and a getter that has a setter", () => {
  expect(() => legacy("m(@logged a) {}")).toThrow("the field or parameter m");
  expect(() => legacy("@logged get a() { return 1; } set a(v) {}")).toThrow("which has a setter");
});
