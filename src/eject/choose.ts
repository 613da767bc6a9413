// Chooses the functions that can be ejected, by trying it.
import { isReadEarly } from "./early-reads.js";
import { isDeclared, type AnyFunction, type Script } from "./script.js";
import type { CompileError, Trial } from "./trial.js";
import { needsAnnotation } from "./written-types.js";

/** Why each of the functions that must stay as they are cannot be written plainly. */
export function findObstacles(trial: Trial, scripts: Script[]): Map<AnyFunction, string> {
  const all = scripts.flatMap(({ functions }) => functions);
  const programOf = (functions: AnyFunction[]) => {
    const ejected = new Set(functions);
    return trial.programOf((script) => script.textWith(ejected));
  };
  const obstacles = new Map<AnyFunction, string>();
  const rest = (): AnyFunction[] => all.filter((each) => !obstacles.has(each));

  const whole = programOf(all);
  for (const script of scripts) {
    for (const each of script.functions.filter(isDeclared)) {
      if (script.hasEarlyUses(each) && isReadEarly(whole, script.file.fileName, each.identifier!)) {
        obstacles.set(
          each,
          "Its decorators may use it while they run, when a constant has no value yet.",
        );
      } else if (!each.name && needsAnnotation(each)) {
        obstacles.set(each, "Calls to it narrow types only if it has a name. Give it one.");
      }
    }
  }

  // An error need not stand near its cause, so halve the functions until it is found.
  let errors = trial.newErrorsIn(obstacles.size > 0 ? programOf(rest()) : whole);
  while (errors.length > 0) {
    const fileNames = [...new Set(errors.map(({ fileName }) => fileName))];
    const harmless: AnyFunction[] = [];
    const sift = (batch: AnyFunction[]): void => {
      const [error] = trial.newErrorsIn(programOf([...harmless, ...batch]), fileNames);
      if (!error) for (const each of batch) harmless.push(each);
      else if (batch.length === 1) obstacles.set(batch[0], reasonOf(error));
      else for (const half of halvesOf(batch)) sift(half);
    };
    const count = obstacles.size;
    if (rest().length > 0) sift(rest());
    errors = obstacles.size > count ? trial.newErrorsIn(programOf(rest())) : [];
  }
  return obstacles;
}

function halvesOf<Item>(items: Item[]): Item[][] {
  return [items.slice(0, items.length >> 1), items.slice(items.length >> 1)];
}

function reasonOf({ code, message }: CompileError): string {
  return `As a plain call it would not compile. TS${code}: ${message}`;
}
