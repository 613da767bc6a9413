// Makes the properties of one object show on a function, live: a copy would freeze `f.count` at 0.
import { forwardsLate } from "./state.js";

/** Whether `key` describes the function itself, and so must not come from another object. */
export function isIntrinsic(key: PropertyKey): boolean {
  switch (key) {
    case "name":
    case "length":
    case "prototype":
    case "constructor":
    case "call":
    case "apply":
    case "bind":
    case Symbol.toStringTag:
      return true;
    default:
      return false;
  }
}

/**
 * Whether a framework knows a function by this property. It would take a wrapper with the same mark
 * for that function, and run it in the wrapper's place: on the server, or on another thread.
 */
function isFrameworkMark(source: object, key: PropertyKey): boolean {
  if (typeof key !== "string") return false;
  // React's `$$typeof`, `$$id`, `$$FORM_ACTION` and so on, and React Native's worklets.
  if (key.startsWith("$$") || key.startsWith("__worklet")) return true;
  // A program may have properties of these names too. The Workflow SDK's are told by their values.
  if (key !== "workflowId" && key !== "stepId") return false;
  const id: unknown = Reflect.get(source, key);
  return typeof id === "string" && /^(?:workflow|step)\/\//.test(id);
}

function isForwarded(source: object, key: PropertyKey): boolean {
  return !isIntrinsic(key) && !isFrameworkMark(source, key);
}

/** Lets `fn` read and write `source[key]`, which `descriptor` describes. */
export function forwardProperty(
  fn: object,
  source: object,
  key: PropertyKey,
  descriptor: PropertyDescriptor,
): void {
  const { enumerable, configurable, writable } = descriptor;
  const properties = source as Record<PropertyKey, unknown>;
  // A constant is copied, because a console prints a value but not what a getter would return.
  const isConstant = writable === false && !configurable;
  Reflect.defineProperty(
    fn,
    key,
    isConstant
      ? descriptor
      : {
          enumerable,
          configurable: true,
          get: () => properties[key],
          set: (value: unknown) => void (properties[key] = value),
        },
  );
}

/**
 * Forwards the properties that `source` does not have yet, such as a field that is first set in a
 * call. The proxy is the function's prototype, so the function stays real and calls skip the proxy.
 */
export function forwardLateProperties(fn: object, source: object): void {
  const belongsToSource = (inherited: object, key: PropertyKey) =>
    !(key in inherited) && isForwarded(source, key);
  const prototype = new Proxy<object>(Object.create(Object.getPrototypeOf(fn)), {
    has: (inherited, key) => (belongsToSource(inherited, key) ? key in source : key in inherited),
    get: (inherited, key, receiver) =>
      belongsToSource(inherited, key)
        ? Reflect.get(source, key)
        : Reflect.get(inherited, key, receiver),
    set: (inherited, key, value, receiver) =>
      belongsToSource(inherited, key)
        ? Reflect.set(source, key, value)
        : Reflect.set(inherited, key, value, receiver),
  });
  if (Reflect.setPrototypeOf(fn, prototype)) forwardsLate.add(fn);
}

/** Gives `wrapper` every property of `original` that it does not have itself, except marks. */
export function forwardProperties(wrapper: object, original: object): void {
  for (const key of Reflect.ownKeys(original)) {
    if (!isForwarded(original, key) || Object.hasOwn(wrapper, key)) continue;
    const descriptor = Object.getOwnPropertyDescriptor(original, key)!;
    // The engine puts these two on every function outside strict mode.
    if ((key === "arguments" || key === "caller") && !descriptor.configurable) continue;
    forwardProperty(wrapper, original, key, descriptor);
  }
  if (forwardsLate.has(original)) forwardLateProperties(wrapper, original);
}
