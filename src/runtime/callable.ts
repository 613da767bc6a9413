import { forwardLateProperties, forwardProperty, isIntrinsic } from "./forward.js";
import { aBoolean, checkOptions } from "./options.js";
import { isLegacyCall, isStandardCall } from "./protocols.js";
import { instances } from "./state.js";
import type { AnyFunction, PropertiesOf, UnknownFunction } from "./types.js";
import { requireFunction } from "./values.js";
import { layersOf, wraps } from "./wraps.js";

export interface Invocable {
  invoke: AnyFunction;
}

/** These keep the meaning that they have on every function. */
type FunctionKey = "name" | "length" | "prototype" | "call" | "apply" | "bind";

/** A function that is called as `Invoke` and has the public members of `Instance`. */
export type Callable<Instance, Invoke extends AnyFunction, Args = []> = (Args extends [
  infer F extends AnyFunction,
]
  ? // Where `invoke` only repeats the signature, the function's own type also has its generics.
    [Parameters<Invoke>, ReturnType<Invoke>, Parameters<F>, ReturnType<F>] extends [
      Parameters<F>,
      ReturnType<F>,
      Parameters<Invoke>,
      ReturnType<Invoke>,
    ]
    ? F
    : Invoke & PropertiesOf<F, keyof Instance>
  : Invoke) &
  PropertiesOf<Instance, FunctionKey>;

/** `Invoke` with its first parameter turned into `this`. */
export type FirstAsThis<Invoke> = Invoke extends (self: infer This, ...args: infer Args) => infer R
  ? (this: This, ...args: Args) => R
  : never;

/**
 * Makes a class usable as a decorator. `callable(Class)(...args)` constructs an instance and
 * returns a real function that runs its `invoke` method and has its fields and methods, live.
 *
 * Used bare, the constructor gets the function and `invoke` gets each call. Used with arguments,
 * the constructor gets those and `invoke` gets the function.
 */
export function callable<Args extends unknown[], Instance extends Invocable>(
  Class: new (...args: Args) => Instance,
  options?: { passThis?: false | undefined },
): (...args: Args) => Callable<Instance, Instance["invoke"], Args>;
/** With `passThis`, `invoke` gets the caller's `this` before the arguments. */
export function callable<Args extends unknown[], Instance extends Invocable>(
  Class: new (...args: Args) => Instance,
  options: { passThis: true },
): (...args: Args) => Callable<Instance, FirstAsThis<Instance["invoke"]>, Args>;
export function callable(
  Class: new (...args: unknown[]) => Invocable,
  options: { passThis?: boolean | undefined } = {},
): UnknownFunction {
  requireFunction("callable", Class);
  checkOptions("callable", options, { passThis: aBoolean });
  const { passThis = false } = options;
  const className = Class.name || "This class";

  const construct: UnknownFunction = (...args) => {
    if (isLegacyCall(args) && isMethodDescriptor(args[2])) {
      // The result would be read as an empty descriptor, and the method left undecorated.
      throw new TypeError(
        `Under experimentalDecorators, put ${className} on a method through decorator()`,
      );
    }
    const instance = new Class(...args);
    if (typeof instance.invoke !== "function") {
      throw new TypeError(`${className} needs an invoke method to be callable`);
    }

    const fn: UnknownFunction = function (...callArgs) {
      return passThis ? instance.invoke(this, ...callArgs) : instance.invoke(...callArgs);
    };
    Object.defineProperty(fn, "name", { value: Class.name });
    exposeMembers(fn, instance);
    showStateOnInspection(fn, instance);
    instances.set(fn, instance);

    const [first] = args;
    const decoratesFirst =
      typeof first === "function" && (args.length === 1 || isStandardCall(args));
    return decoratesFirst ? wraps(first as AnyFunction)(fn) : fn;
  };
  const isInstance = (value: unknown) =>
    typeof value === "function" &&
    layersOf(value as AnyFunction).some((layer) => instances.get(layer) instanceof Class);
  return Object.defineProperties(construct, {
    name: { value: Class.name },
    [Symbol.hasInstance]: { value: isInstance },
  });
}

function isMethodDescriptor(value: unknown): boolean {
  const descriptor = value as PropertyDescriptor | null | undefined;
  return typeof descriptor?.value === "function" && "configurable" in descriptor;
}

/** Members always run on the instance itself, which alone has the `#private` fields. */
function exposeMembers(fn: UnknownFunction, instance: object): void {
  for (let owner = instance; isBelowRoot(owner); owner = Object.getPrototypeOf(owner)) {
    for (const key of Reflect.ownKeys(owner)) {
      if (isIntrinsic(key) || Object.hasOwn(fn, key)) continue;
      const member = Object.getOwnPropertyDescriptor(owner, key)!;
      if (owner !== instance && typeof member.value === "function") {
        const method = (...args: unknown[]) =>
          Reflect.apply(Reflect.get(instance, key), instance, args);
        Object.defineProperty(fn, key, { ...member, value: method });
      } else {
        forwardProperty(fn, instance, key, member);
      }
    }
  }
  forwardLateProperties(fn, instance);
}

/** False at `Object.prototype`, of whichever frame or VM context. */
function isBelowRoot(owner: object): boolean {
  return Object.getPrototypeOf(owner) !== null;
}

/** Neither a debugger nor a console runs the getters that forward the fields. */
function showStateOnInspection(fn: UnknownFunction, instance: object): void {
  type Inspect = (value: unknown, options: object) => string;
  function print(this: UnknownFunction, depth: number, options: object, inspect: Inspect) {
    return `[Function: ${this.name}] ${inspect(instance, { ...options, depth })}`;
  }
  Reflect.defineProperty(fn, Symbol("instance"), { value: instance });
  const inspectKey = Symbol.for("nodejs.util.inspect.custom");
  if (!Object.hasOwn(fn, inspectKey)) Object.defineProperty(fn, inspectKey, { value: print });
}
