import { sameValueZero, structureOf } from "./values.js";

/**
 * Compares plain data by contents, in any order of keys and members, and all else by identity.
 * `assumed` holds the pairs that are being compared further up, which ends a cycle.
 */
export function isEqual(a: unknown, b: unknown, assumed: [unknown, unknown][] = []): boolean {
  if (sameValueZero(a, b)) return true;
  const structure = structureOf(a);
  if (structure === undefined || structure !== structureOf(b)) return false;
  if (assumed.some((pair) => pair[0] === a && pair[1] === b)) return true;

  const path: typeof assumed = [...assumed, [a, b]];
  const isEqualChild = (left: unknown, right: unknown) => isEqual(left, right, path);
  switch (structure) {
    case "date":
      return sameValueZero((a as Date).getTime(), (b as Date).getTime());
    case "map":
    case "set":
      return haveEqualMembers(a as Iterable<unknown>, b as Iterable<unknown>, isEqualChild);
    default: {
      const [left, right] = [a, b] as Record<PropertyKey, unknown>[];
      const keys = Reflect.ownKeys(left);
      return (
        keys.length === Reflect.ownKeys(right).length &&
        keys.every((key) => Object.hasOwn(right, key) && isEqualChild(left[key], right[key]))
      );
    }
  }
}

function haveEqualMembers(
  a: Iterable<unknown>,
  b: Iterable<unknown>,
  isEqualMember: (left: unknown, right: unknown) => boolean,
): boolean {
  const unmatched = [...b];
  for (const member of a) {
    const index = unmatched.findIndex((candidate) => isEqualMember(member, candidate));
    if (index === -1) return false;
    unmatched.splice(index, 1);
  }
  return unmatched.length === 0;
}
