export type Preserve = boolean | "name";

export interface TransformOptions {
  /** Give every layer the original's `name` and `length`, or only its `"name"`. Default: true. */
  preserve?: Preserve;
  /**
   * `"assignment"` is `let f = function () {}; f = a(f);`, the default of `transform()`.
   * `"declaration"` is `const f = a(function () {});`, the default of the bundler plugins.
   */
  form?: "assignment" | "declaration";
}

/** The options of the hosts that have only the assignment form. */
export type CompilerOptions = Omit<TransformOptions, "form">;

/** What is wrong with `options`, given the names that the host takes besides `preserve`. */
export function findOptionProblem(
  options: unknown,
  hostOptions: readonly string[] = [],
): string | undefined {
  if (typeof options !== "object" || options === null) return "fndeco: options must be an object.";
  const known = ["preserve", ...hostOptions];
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown !== undefined) {
    const names = known.map((name) => `"${name}"`).join(", ");
    return `fndeco: unknown option ${JSON.stringify(unknown)}. Remove it, or use one of ${names}.`;
  }
  const { preserve, form } = options as TransformOptions;
  if (preserve !== undefined && typeof preserve !== "boolean" && preserve !== "name") {
    return 'fndeco: the option "preserve" must be true or false, or "name".';
  }
  if (form !== undefined && form !== "assignment" && form !== "declaration") {
    return 'fndeco: the option "form" must be "assignment" or "declaration".';
  }
  return undefined;
}

export function checkOptions(options: unknown, hostOptions?: readonly string[]): void {
  const problem = findOptionProblem(options, hostOptions);
  if (problem) throw new TypeError(problem);
}
