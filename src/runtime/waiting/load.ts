import { loads } from "../state.js";
import type { AnyFunction } from "../types.js";
import { requireFunction } from "../values.js";
import { layersOf } from "../wraps.js";

export interface Load {
  /** The calls that have started and not yet ended. */
  readonly running: number;
  /** The calls that stand in a queue. */
  readonly waiting: number;
}

/**
 * How many calls run and wait now under `concurrency`, `locked` or a `rateLimit` that waits: of
 * `instance`, or else of all.
 */
export function loadOf(fn: AnyFunction, ...instance: [instance?: unknown]): Load {
  requireFunction("loadOf", fn);
  const layers = layersOf(fn).flatMap((layer) => {
    const views = loads.get(layer);
    // More arguments than one come from `functions.map(loadOf)`.
    return !views ? [] : instance.length === 1 ? views.of(instance[0]) : views.all;
  });
  if (layers.length === 0) {
    throw new TypeError(
      "loadOf expects a function under concurrency, locked or rateLimit with wait",
    );
  }
  // To an outer layer, a call that waits in an inner one is running.
  return {
    running: layers.at(-1)!.running,
    waiting: layers.reduce((sum, { waiting }) => sum + waiting, 0),
  };
}
