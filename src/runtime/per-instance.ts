import { isObject } from "./values.js";

/**
 * Returns a look-up that gives each object its own state without keeping it alive. Everything else,
 * such as the `undefined` of a detached method, shares one.
 */
export function statePerInstance<State>(create: () => State): (instance: unknown) => State {
  const shared = create();
  const states = new WeakMap<object, State>();
  return (instance) => {
    if (!isObject(instance)) return shared;
    let state = states.get(instance);
    if (state === undefined) states.set(instance, (state = create()));
    return state;
  };
}
