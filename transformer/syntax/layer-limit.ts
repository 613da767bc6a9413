import type { Decorated } from "./model.js";
import { refuse, type Refusal } from "./refusals.js";

// Each decorator, and each decorated function, nests the types view deeper. Node's stack takes
// both limits at once. The refusal's text and the manual repeat them.
const MOST_LAYERS = 128;
const MOST_FUNCTIONS = 32;

/** The functions that can be compiled. The outermost ones that cannot are added to `refusals`. */
export function withinLayerLimit<Each extends Decorated>(
  functions: readonly Each[],
  refusals: Refusal[],
): Each[] {
  const enclosing: { end: number; layers: number; fits: boolean }[] = [];
  return functions.filter(({ decorators, end }) => {
    while (enclosing.length > 0 && enclosing.at(-1)!.end <= decorators[0].start) enclosing.pop();
    const around = enclosing.at(-1) ?? { layers: 0, fits: true };
    const room = enclosing.length < MOST_FUNCTIONS ? MOST_LAYERS - around.layers : 0;
    const fits = decorators.length <= room;
    if (around.fits && !fits) refusals.push(refuse("tooManyDecorators", decorators[room]));
    enclosing.push({ end, layers: around.layers + decorators.length, fits });
    return fits;
  });
}
