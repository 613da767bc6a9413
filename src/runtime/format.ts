// Prints any value on one line. It calls no `toString` or `toJSON`, and of the getters only an
// error's `name` and `message`: they may be slow, throw, or be logged themselves.

const MAX_DEPTH = 3;
const MAX_ITEMS = 20;
const MAX_TEXT_LENGTH = 500;

export const UNPRINTABLE = "[unprintable]";

/** Escapes whatever could start a line, steer a terminal or reverse the text around it. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, (character) =>
    character === "\n" ? "\\n" : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function formatName(fn: { name: unknown }): string {
  return typeof fn.name === "string" && fn.name ? oneLine(fn.name) : "(anonymous)";
}

/** Never throws. */
export function formatValue(value: unknown): string {
  return oneLine(format(value, []));
}

function format(value: unknown, parents: object[]): string {
  try {
    switch (typeof value) {
      case "string":
        return quote(value);
      case "bigint":
        return `${value}n`;
      case "function":
        return `[function ${formatName(value)}]`;
      case "object":
        return value === null ? "null" : formatObject(value, parents);
      default:
        return Object.is(value, -0) ? "-0" : String(value);
    }
  } catch {
    return UNPRINTABLE;
  }
}

function quote(text: string): string {
  const omitted = text.length - MAX_TEXT_LENGTH;
  return JSON.stringify(text.slice(0, MAX_TEXT_LENGTH)) + (omitted > 0 ? `… ${omitted} more` : "");
}

function formatObject(value: object, parents: object[]): string {
  if (parents.includes(value)) return "[circular]";
  if (value instanceof Error) return `${value.name}(${quote(String(value.message))})`;
  if (value instanceof RegExp) return RegExp.prototype.toString.call(value);
  if (value instanceof Date) return `Date(${Date.prototype.toJSON.call(value) ?? "invalid"})`;

  // An iterator has nothing to show that reading would not use up.
  const tag = tagOf(value);
  if (typeof tag === "string" && /Generator$|Iterator/.test(tag)) return `[${tag}]`;

  const className = classNameOf(value);
  if (parents.length >= MAX_DEPTH) return `[${className}]`;
  const path = [...parents, value];
  const formatChild = (child: unknown) => format(child, path);

  if (Array.isArray(value)) return `[${list(value, value.length, formatChild)}]`;
  if (isTypedArray(value)) return `${className} [${list(value, value.length, formatChild)}]`;

  let contents;
  if (value instanceof Map) {
    contents = list(value, value.size, (entry) => entry.map(formatChild).join(" => "));
  } else if (value instanceof Set) {
    contents = list(value, value.size, formatChild);
  } else {
    const keys = Object.keys(value);
    contents = list(keys, keys.length, (key) => {
      const property = Object.getOwnPropertyDescriptor(value, key)!;
      const label = /^[\w$]{1,100}$/.test(key) ? key : quote(key);
      return `${label}: ${"value" in property ? formatChild(property.value) : "[getter]"}`;
    });
  }
  return (className === "Object" ? "" : `${className} `) + (contents ? `{ ${contents} }` : "{}");
}

function tagOf(value: object): unknown {
  let owner: object | null = value;
  // Bounded, because a proxy can make the chain endless.
  for (let depth = 0; owner && depth < MAX_ITEMS; depth++, owner = Object.getPrototypeOf(owner)) {
    const property = Object.getOwnPropertyDescriptor(owner, Symbol.toStringTag);
    if (property) return property.value;
  }
  return undefined;
}

function classNameOf(value: object): string {
  const constructor: unknown = Object.getPrototypeOf(value)?.constructor;
  return typeof constructor === "function" ? formatName(constructor) : "Object";
}

function isTypedArray(value: object): value is Uint8Array {
  return ArrayBuffer.isView(value) && "length" in value;
}

function list<Item>(items: Iterable<Item>, count: number, print: (item: Item) => string): string {
  const printed = [];
  for (const item of items) {
    if (printed.length === MAX_ITEMS) {
      printed.push(`… ${count - MAX_ITEMS} more`);
      break;
    }
    printed.push(print(item));
  }
  return printed.join(", ");
}
