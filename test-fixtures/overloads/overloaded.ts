function announce<F extends (...args: never[]) => unknown>(fn: F): F {
  console.log(`decorated ${fn.name}`);
  return fn;
}

/** Takes text. */
@announce
export function onFirst(value: string): string;
/** Takes a number. */
export function onFirst(value: number): number;
export function onFirst(value: string | number) {
  return value;
}

export function onImplementation(value: string): string;
export function onImplementation(value: number): number;
@announce
@announce
export function onImplementation(value: string | number) {
  return value;
}

export default function (value: string): string;
export default function (value: number): number;
@announce
export default function (value: string | number) {
  return value;
}
