import {
  applyDecorator,
  type DecoratorSite,
  isApplication,
  isLegacyCall,
  isStandardCall,
} from "./protocols.js";
import type { Decorator, PropertiesOf, UnknownFunction } from "./types.js";
import { describeType, isObject, requireFunction } from "./values.js";

/** Without it a function would pass for the options `{ name: string }`. */
type NoFunction = { [Symbol.hasInstance]?: never };

/** A decorator that works bare and with options. */
export interface OptionalOptionsDecorator<Options, Extra = unknown> extends Decorator<Extra> {
  // Not one optional parameter: that would take the `undefined` which a field's decorator gets.
  (): Decorator<Extra>;
  (options: Options & NoFunction): Decorator<Extra>;
}

/** A decorator that has to be given options first. */
export interface RequiredOptionsDecorator<Options, Extra = unknown> {
  (options: Options & NoFunction): Decorator<Extra>;
}

/** A decorator that has to be given arguments first. */
export interface RequiredArgumentsDecorator<Args extends unknown[], Extra = unknown> {
  (...args: Args & { 0?: NoFunction | null | undefined }): Decorator<Extra>;
}

/** A decorator that works bare and with arguments. */
export interface OptionalArgumentsDecorator<Args extends unknown[], Extra = unknown>
  extends Decorator<Extra>, RequiredArgumentsDecorator<Args, Extra> {}

export interface DecoratorMaker {
  /**
   * Turns one definition into a decorator that works bare and with an options object, on functions,
   * methods and getters. The decorated function keeps its type, so the wrapper must keep the
   * signature. Properties of the wrapper are added to the type.
   *
   * @param define Gets the function and the options (`{}` when bare), and returns the wrapper.
   * @example
   * const log = decorator((fn, { prefix = ">" }: { prefix?: string }) => function (...args) {
   *   console.log(prefix, fn.name);
   *   return fn.apply(this, args);
   * });
   */
  <
    Options extends object = Record<string, never>,
    Wrapper extends UnknownFunction = UnknownFunction,
  >(
    define: (fn: UnknownFunction, options: Options, site: DecoratorSite) => Wrapper,
  ): Record<never, never> extends Options
    ? OptionalOptionsDecorator<Options, PropertiesOf<Wrapper>>
    : RequiredOptionsDecorator<Options, PropertiesOf<Wrapper>>;

  /**
   * The same for plain arguments, as in `@log` and `@log("text")`. The first cannot be a function,
   * which would be taken for the one to decorate.
   *
   * @param define Gets the function and the arguments (none when bare), and returns the wrapper.
   */
  positional<Args extends unknown[], Wrapper extends UnknownFunction = UnknownFunction>(
    define: (fn: UnknownFunction, ...args: Args) => Wrapper,
  ): [] extends Args
    ? OptionalArgumentsDecorator<Args, PropertiesOf<Wrapper>>
    : RequiredArgumentsDecorator<Args, PropertiesOf<Wrapper>>;
}

/** Makes a decorator from one definition. */
export const decorator = /* @__PURE__ */ Object.assign(
  function decorator(define: Definition<object>): unknown {
    requireFunction("decorator", define);
    return namedDecorator(define.name || UNNAMED, define);
  },
  { positional },
) as DecoratorMaker;

const UNNAMED = "This decorator";

function positional(define: (fn: UnknownFunction, ...args: unknown[]) => unknown): unknown {
  requireFunction("decorator.positional", define);
  const decorate = (target: unknown[], args: unknown[]) =>
    applyDecorator(define.name || UNNAMED, target, (fn) => define(fn, ...args));

  return (...args: unknown[]) => {
    // `@d({}, "text", 1)` looks like a call by `experimentalDecorators`, but for its last argument.
    const [first, , last] = args;
    const hasDescriptor = last === undefined || (isObject(last) && "configurable" in last);
    const isBare =
      typeof first === "function" || isStandardCall(args) || (isLegacyCall(args) && hasDescriptor);
    return isBare ? decorate(args, []) : (...target: unknown[]) => decorate(target, args);
  };
}

type Definition<Options> = (fn: UnknownFunction, options: Options, site: DecoratorSite) => unknown;

/** `decorator` with a name for its error messages that survives minifying. */
export function namedDecorator<Options>(name: string, define: Definition<Options>): unknown {
  const decorate = (args: unknown[], options: object) =>
    applyDecorator(name, args, (fn, site) => define(fn, options as Options, site));

  return (...args: unknown[]) => {
    if (isApplication(args)) return decorate(args, {});

    const [options = {}] = args;
    if (typeof options !== "object" || options === null || Array.isArray(options)) {
      throw new TypeError(
        `${name} expects a function or an options object, but got ${describeType(options)}`,
      );
    }
    if (args.length > 1) throw new TypeError(`${name} takes its options as one object`);
    return (...target: unknown[]) => decorate(target, options);
  };
}
