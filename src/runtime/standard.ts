import { applyDecorator, type DecoratorSite, isStandardCall } from "./protocols.js";
import type { AnyFunction, Decorator, Unchecked, UnknownFunction } from "./types.js";
import { requireFunction } from "./values.js";

type MethodContext = ClassMethodDecoratorContext<Unchecked, Unchecked>;

/** No real type fits it, so a decorator that takes a function of these takes every function. */
type Arbitrary = { readonly "fndeco:arbitrary": true };

/**
 * Makes a standard method decorator, `(value, context)`, fit for a function. Its context has the
 * kind `"method"` and the function's name.
 */
export function standard(
  decorator: (
    value: (this: Arbitrary, ...args: Arbitrary[]) => Arbitrary,
    context: MethodContext,
  ) => unknown,
): Decorator;
/** A decorator that takes only some methods takes the same functions. */
export function standard<Value extends AnyFunction>(
  decorator: (value: Value, context: MethodContext) => unknown,
): (fn: Value) => Value;
export function standard(decorator: AnyFunction): unknown {
  requireFunction("standard", decorator);
  const name = decorator.name || "A standard decorator";
  return (...args: unknown[]) =>
    isStandardCall(args)
      ? decorator(...args)
      : applyDecorator(name, args, (fn, site) => decorateAsMember(name, decorator, fn, site));
}

function decorateAsMember(
  decoratorName: string,
  decorator: AnyFunction,
  fn: UnknownFunction,
  site: DecoratorSite,
): unknown {
  const { name } = fn;
  // Where the engine lacks the symbol, compilers agree on this one.
  const metadataKey: symbol = Reflect.get(Symbol, "metadata") ?? Symbol.for("Symbol.metadata");
  const metadata: object = Reflect.get(fn, metadataKey) ?? Object.create(null);
  const initializers: AnyFunction[] = [];
  let hasReturned = false;

  const replacement: unknown = decorator(fn, {
    kind: site.kind === "getter" ? "getter" : "method",
    name,
    static: site.static,
    private: false,
    metadata,
    access: {
      has: (object: object) => name in object,
      get: (object: object) => Reflect.get(object, name),
    },
    addInitializer(initializer: unknown) {
      requireFunction("addInitializer", initializer);
      if (hasReturned) throw new TypeError(`${decoratorName} added an initializer too late`);
      if (site.kind !== "function") {
        throw new TypeError(
          `${decoratorName} adds an initializer, which experimentalDecorators cannot run`,
        );
      }
      initializers.push(initializer);
    },
  });
  hasReturned = true;

  // This object stands in for the instance, on which an initializer may replace the method.
  const holder = { [name]: replacement === undefined ? fn : replacement };
  for (const initializer of initializers) initializer.call(holder);
  const decorated = holder[name];
  if (typeof decorated === "function") {
    Reflect.defineProperty(decorated, metadataKey, { value: metadata, configurable: true });
  }
  return decorated;
}
