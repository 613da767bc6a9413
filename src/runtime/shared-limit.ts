import { sharedLimits } from "./state.js";

export interface SharingOptions {
  /** Gives each `this` its own limit. By default all callers share one. */
  perInstance?: boolean | undefined;
  /** Puts all functions that are decorated with this options object under one limit. */
  shared?: boolean | undefined;
}

/** A new limit for the function that is being decorated, or the one that it is to share. */
export function limitFor<Limit>(options: SharingOptions, create: () => Limit): Limit {
  if (!options.shared) return create();
  if (!sharedLimits.has(options)) sharedLimits.set(options, create());
  return sharedLimits.get(options) as Limit;
}
