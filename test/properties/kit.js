// What generated programs import. Each step that could come out of order leaves an event.

export const events = [];
export const pending = [];

const describe = (value) =>
  typeof value === "function" ? `${value.name}/${value.length}` : JSON.stringify(value);

export function note(...values) {
  events.push(values.map(describe).join(" "));
  return values[0];
}

function layer(label, inner) {
  note("apply", label, inner);
  return function wrapper(...values) {
    note("enter", label, values);
    return typeof inner === "function" ? inner.apply(this, values) : inner;
  };
}

export const wrap = (inner) => layer("wrap", inner);
export const same = (inner) => note(inner);
export const toObject = (inner) => ({ was: describe(inner) });
export const toNothing = (inner) => void note("drop", inner);
export const frozen = (inner) => Object.freeze(layer("frozen", inner));

export function tag(label) {
  note("evaluate", label);
  return (inner) => layer(label, inner);
}

export function during(run) {
  run();
  return wrap;
}

export const app = {
  label: "app",
  at: tag,
  get route() {
    note("look up route");
    return function (inner) {
      return layer(this.label, inner);
    };
  },
};

export class Maker {
  constructor(...values) {
    return tag(`Maker of ${values.length}`);
  }
}

/** Records a binding's name, length and result. */
export function probe(label, value) {
  note(label, value);
  if (typeof value !== "function") return;
  const result = value(1, 2);
  note(label, result?.[Symbol.iterator] ? [...result] : result);
  if (result?.next) pending.push(result.next());
  if (result?.then) pending.push(result);
}

export function tooEarly(call) {
  try {
    note("ran early", call());
  } catch {
    note("not hoisted");
  }
}

// The next two serve only the programs that are wrapped by hand.

export const called = (name, fn) => Object.defineProperty(fn, "name", { value: name });

export function like(result, original) {
  if (typeof result === "function" && !Object.isFrozen(result)) {
    Object.defineProperties(result, {
      name: { value: original.name },
      length: { value: original.length },
    });
  }
  return result;
}
