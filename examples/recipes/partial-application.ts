// A decorator may change the signature. This one fills in the first argument.

function partial<First>(first: First) {
  return <Rest extends unknown[], Result>(fn: (first: First, ...rest: Rest) => Result) => {
    const applied = (...rest: Rest) => fn(first, ...rest);
    // Being non-configurable, this `length` is not replaced by the original's.
    const length = Math.max(fn.length - 1, 0);
    return Object.defineProperty(applied, "length", { value: length, configurable: false });
  };
}

@partial(2)
function powerOfTwo(base: number, exponent: number) {
  return base ** exponent;
}

// The decorator nearest to the function fills in the first parameter.
@partial("disk")
@partial("WARN")
function warnOfDisk(level: string, topic: string, text: string) {
  return `${level} [${topic}] ${text}`;
}

console.log(powerOfTwo(10), powerOfTwo.length);
console.log(warnOfDisk("90% full"));
