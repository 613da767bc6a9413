import "./early.js";

export function hoisted() {
  @((fn: (a: number) => string) => () => `early(${fn(1)})`)
  function inner(a: number) {
    return String(a);
  }
  return `${inner.name} ${inner()}`;
}

@((_: () => string) => () => "denied")
export function guarded() {
  return "leaked";
}
