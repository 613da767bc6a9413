// The one way in which a call waits, and in which an abort ends the wait.
import type { OptionRule } from "../options.js";
import { isThenable } from "../promises.js";
import { listening } from "../state.js";
import type { Unchecked } from "../types.js";
import { describeType, isObject } from "../values.js";

/** The part of an `AbortSignal` that is used, so that the types need neither the DOM's nor Node's. */
export interface Signal {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
}

/** The options of `fetch` have `null` for none. */
type MaybeSignal = Signal | null | undefined;

/** A signal, or a function that finds one from each call. */
export type SignalOption = MaybeSignal | ((this: Unchecked, ...args: Unchecked[]) => MaybeSignal);

export const aSignalOption: OptionRule = {
  expected: "an AbortSignal, or a function that returns one",
  accepts: (value) => value === null || isSignal(value) || typeof value === "function",
};

/** Any one of them ends a call's wait. */
export type Signals = readonly Signal[];

function isSignal(value: unknown): value is Signal {
  return isObject(value) && "aborted" in value && "addEventListener" in value;
}

/** Returns the look-up of a call's signals, which throws the reason if one is aborted already. */
export function signalFinder(
  decoratorName: string,
  option: SignalOption,
): (self: unknown, args: unknown[], fromAbove: Signal | undefined) => Signals {
  const none: Signals = [];
  return (self, args, fromAbove) => {
    if (!option && !fromAbove) return none;
    const signals = fromAbove ? [fromAbove] : [];
    const own: unknown = typeof option === "function" ? Reflect.apply(option, self, args) : option;
    if (isSignal(own)) signals.push(own);
    else if (own !== undefined && own !== null) {
      throw new TypeError(
        `${decoratorName}: the signal function returned ${describeType(own)}, not a signal`,
      );
    }
    throwIfAborted(signals);
    return signals;
  };
}

export function throwIfAborted(signals: Signals): void {
  for (const signal of signals) if (signal.aborted) throw signal.reason;
}

/**
 * Waits until `begin` settles the wait, which it must not do before it returns. An abort instead
 * rejects with its reason at once, and calls the function that `begin` returned.
 */
export function wait<Value = void>(
  signals: Signals,
  begin: (resolve: (value: Value) => void, reject: (error: unknown) => void) => (() => void) | void,
): Promise<Value> {
  return new Promise((resolve, reject) => {
    if (signals.length === 0) return void begin(resolve, reject);

    const undo = begin(
      (value) => (stopListening(), resolve(value)),
      (error) => (stopListening(), reject(error)),
    );
    const stopListening = onAbort(signals, (reason) => (undo?.(), reject(reason)));
  });
}

/** `result` to await. If an abort comes first, what a promise later gives is dropped. */
export function unlessAborted(signals: Signals, result: unknown): unknown {
  if (signals.length === 0 || !isThenable(result)) return result;
  return wait<unknown>(signals, (...settle) => void Promise.resolve(result).then(...settle));
}

/**
 * Calls back once, with the reason of the first signal to be aborted: in the next tick, if one is
 * already. Returns the function that stops listening.
 */
export function onAbort(signals: Signals, callback: (reason: unknown) => void): () => void {
  if (signals.length === 0) return doNothing;
  let isListening = true;
  const stop = () => {
    if (isListening) for (const signal of signals) unlisten(signal, report);
    isListening = false;
  };
  const report = () => {
    if (!isListening) return;
    stop();
    callback(signals.find((signal) => signal.aborted)?.reason);
  };
  for (const signal of signals) listen(signal, report);
  if (signals.some((signal) => signal.aborted)) void Promise.resolve().then(report);
  return stop;
}

function doNothing(): void {}

/** All callbacks share one listener, because Node warns of a leak when a signal has over ten. */
function listen(signal: Signal, callback: () => void): void {
  let group = listening.get(signal);
  if (!group) {
    const callbacks = new Set<() => void>();
    group = { callbacks, listener: () => callbacks.forEach((each) => each()) };
    listening.set(signal, group);
    signal.addEventListener("abort", group.listener);
  }
  group.callbacks.add(callback);
}

function unlisten(signal: Signal, callback: () => void): void {
  const { callbacks, listener } = listening.get(signal)!;
  callbacks.delete(callback);
  if (callbacks.size > 0) return;
  listening.delete(signal);
  signal.removeEventListener("abort", listener);
}
