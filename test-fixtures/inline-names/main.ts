// Each layer has the name that JavaScript would have given the function in that place.
import { pass } from "../lib.js";

const seen: string[] = [];
function show<F extends { name: string; length: number }>(fn: F): F {
  seen.push(`${JSON.stringify(fn.name)}/${fn.length}`);
  return fn;
}
const report = (): void => console.log(seen.splice(0).join(" "));

export const variable = @show @pass (a: number, b = 1) => a + b;
export const cast = (@show @pass () => {}) as () => void;
export const named = @show @pass function own() {};
let assigned: (() => void) | undefined = undefined;
assigned ??= @show @pass () => {};
assigned();
export const { missing = @show @pass () => {} } = {} as { missing?: () => void };
report();

const holder: { member?: (a: number) => number } = {};
holder.member = @show @pass (a: number) => a;
export const listed = [@show @pass (a: number, ...rest: number[]) => a + rest.length];
report();

const key = "computed";
const symbol = Symbol("symbol");
export const object = {
  plain: @show @pass () => {},
  [key]: @show @pass () => {},
  [Symbol()]: @show @pass () => {},
};
report();

class Fields {
  field = @show @pass () => {};
  #hidden = @show @pass (a: number) => a;
  [symbol] = @show @pass () => {};
  run(parameter = @show @pass () => 1) {
    this.#hidden(parameter());
  }
}
new Fields().run();
report();
