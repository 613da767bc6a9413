import { namedDecorator, type OptionalOptionsDecorator } from "./decorator.js";
import { formatName, formatValue, oneLine, UNPRINTABLE } from "./format.js";
import { aFunction, checkOptions } from "./options.js";
import { observe } from "./promises.js";
import { deliver } from "./sink.js";
import type { UnknownFunction } from "./types.js";

export interface LoggedOptions {
  /** Gets each line, without a line break. The default is `console.log`. */
  sink?: ((line: string) => unknown) | undefined;
  /** Prints an argument, a result or an error. Return `undefined` to have it printed as usual. */
  format?: ((value: unknown) => string | undefined) | undefined;
}

/** Logs one line for each call, with its arguments and its result or error. */
export const logged = /* @__PURE__ */ namedDecorator(
  "logged",
  logCalls,
) as OptionalOptionsDecorator<LoggedOptions>;

function logCalls(fn: UnknownFunction, options: LoggedOptions): UnknownFunction {
  checkOptions("logged", options, { sink: aFunction, format: aFunction });
  const { sink = (line) => console.log(line), format } = options;
  const name = formatName(fn);

  const print = (value: unknown) => {
    try {
      return oneLine(format?.(value) ?? formatValue(value));
    } catch {
      // Not the usual form: `format` may have been there to hide this value.
      return UNPRINTABLE;
    }
  };

  return function (...args) {
    // Printed first, because the call may change its arguments.
    const call = `${name}(${args.map(print).join(", ")})`;
    return observe(
      () => Reflect.apply(fn, this, args),
      (outcome, failed) =>
        deliver("logged", sink, `${call} ${failed ? "threw" : "->"} ${print(outcome)}`),
    );
  };
}
