// Node's `AsyncLocalStorage`, where there is one. It is not imported, so that browsers load this.

interface AsyncHooks {
  AsyncResource: new (type: string) => { runInAsyncScope(call: () => unknown): unknown };
}

/** Runs `call` in the async context in which it was captured. */
export type RunInContext = (call: () => unknown) => unknown;

/** Returns the function that captures the present async context. */
export function contextCapturer(): () => RunInContext {
  const AsyncResource = findAsyncHooks()?.AsyncResource;
  if (!AsyncResource) return () => (call) => call();
  return () => {
    const resource = new AsyncResource("fndeco");
    return (call) => resource.runInAsyncScope(call);
  };
}

function findAsyncHooks(): AsyncHooks | undefined {
  try {
    // Bundlers warn of a plain `process`, or add a stand-in for it.
    return Reflect.get(globalThis, "process")?.getBuiltinModule?.("node:async_hooks");
  } catch {
    // In the edge runtime of Next.js, the methods of `process` throw.
    return undefined;
  }
}

/**
 * Lets a settled promise be kept without the stores of the context that made it. Up to Node 22,
 * lib/async_hooks.js puts each store on the promise, under a symbol of this description.
 */
export function dropContext(promise: object): void {
  for (const key of Object.getOwnPropertySymbols(promise)) {
    if (key.description === "kResourceStore") Reflect.set(promise, key, undefined);
  }
}
