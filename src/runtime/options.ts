import { describeType } from "./values.js";

export interface OptionRule {
  /** Completes "must be …". */
  expected: string;
  accepts(value: unknown): boolean;
  required?: boolean;
}

export const aFunction: OptionRule = {
  expected: "a function",
  accepts: (value) => typeof value === "function",
};

export const aBoolean: OptionRule = {
  expected: "true or false",
  accepts: (value) => typeof value === "boolean",
};

export const aString: OptionRule = {
  expected: "a string",
  accepts: (value) => typeof value === "string",
};

export const aCount: OptionRule = {
  expected: "a whole number of at least 1",
  accepts: (value) => value === Infinity || (Number.isInteger(value) && (value as number) >= 1),
};

export const aCountOrZero: OptionRule = {
  expected: "a whole number of at least 0",
  accepts: (value) => value === 0 || aCount.accepts(value),
};

export const aDurationOrZero: OptionRule = {
  expected: "a number of milliseconds, 0 or more",
  accepts: (value) => typeof value === "number" && value >= 0,
};

export const aDuration: OptionRule = {
  expected: "a number of milliseconds above 0",
  accepts: (value) => typeof value === "number" && value > 0,
};

/** Throws unless `options` follows `rules`. A misspelt name would silently switch a limit off. */
export function checkOptions<Options extends object>(
  decoratorName: string,
  options: Options,
  rules: Record<keyof Options & string, OptionRule>,
): void {
  const known = `{ ${Object.keys(rules).join(", ")} }`;
  if (!isLiteral(options)) {
    throw new TypeError(`${decoratorName} takes its options as a plain object: ${known}`);
  }
  for (const key of Object.keys(options)) {
    if (!Object.hasOwn(rules, key)) {
      throw new TypeError(`${decoratorName} has no option ${JSON.stringify(key)}, only ${known}`);
    }
  }
  for (const [key, rule] of Object.entries<OptionRule>(rules)) {
    const value: unknown = Reflect.get(options, key);
    if (value === undefined ? rule.required : !rule.accepts(value)) {
      throw new TypeError(
        `${decoratorName}: ${key} must be ${rule.expected}, but is ${describeType(value)}`,
      );
    }
  }
}

/** Does not compare with `Object.prototype`, of which each frame and VM context has its own. */
function isLiteral(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
