const nothing = (_: unknown) => undefined;
const record = (fn: () => void) => ({ name: "record", fn });
const asClass = (_: unknown) => class {};
const ownLength = (_: unknown) =>
  Object.defineProperty(() => {}, "length", { value: 9, configurable: false });
const rename = <F extends object>(fn: F) => Object.defineProperty(fn, "name", { value: "renamed" });
const shared = () => {};
const share = (_: unknown) => shared;
const unbox = (box: { fn: () => void }) => () => box.fn();

@nothing
function gone() {}

@record
function boxed() {}

@unbox
@record
function unboxed() {}

@asClass
function Made(_a: number) {}

@ownLength
function partly(_a: number) {}

@rename
function itself() {}

@share
function one() {}

@share
function two(_a: number) {}

console.log(gone, boxed.name, unboxed.name, Made.name, Made.length);
console.log(partly.name, partly.length, itself.name, one.name, two.name, shared.length);
console.log(JSON.stringify(Object.getOwnPropertyDescriptor(unboxed, "name")));

export {};
