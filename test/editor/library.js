// A file with the kinds of decorated function that editors treat differently.
export const IMPORT = 'import { keep, later, tag } from "./decorators.js";\n';

export const LIBRARY = `${IMPORT}
/** Loads one. */
@tag("é😀") @later
export function load(id: number) {
  const doubled = twice(id);
  return doubled;
}

export function pick(value: string): string;
export function pick(value: number): number;
@keep
export function pick(value: unknown) {
  return value;
}

@tag(local.name)
function local(size: number): number {
  return size && local(size - 1);
}

@later
export default function main() {
  return load(local(1));
}

/** See {@link load}. */
export function twice(amount: number) {
  return amount * 2;
}
`;
