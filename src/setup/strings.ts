// A config can hold any value where its tool expects text.
export function stringsIn(value: unknown): string[] {
  return [value].flat().filter((each) => typeof each === "string");
}

/** Empty for a value that is no string. */
export function textIn(value: unknown): string {
  return typeof value === "string" ? value : "";
}
