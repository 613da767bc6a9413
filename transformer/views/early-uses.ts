// The references that may run while a function's decorators do. The declaration form's binding has
// no value yet, so each needs another way to the undecorated function:
//
// - Those in the function and its decorators stay as they are, and find a local variable of the name.
//   So the function's text has no free name of ours.
// - The others read an accessor, which asks the function's state first. That choice is made outside
//   the user's lines, where coverage would count it as a branch.
import type { FileRewrite } from "./form-edits.js";
import type { NameUses, PlainFunction, Reference } from "../syntax/model.js";
import { accessorName, checkName, innerName, stateName } from "./names.js";

/** React's tools know hooks and components by their names. */
export const isHook = ({ name = "" }: PlainFunction): boolean => /^use[A-Z0-9]/.test(name);
export const isComponent = ({ name = "", isTopLevel }: PlainFunction): boolean =>
  isTopLevel && /^[A-Z]/.test(name);

/** Whether the decorators mean the same inside an arrow function. */
export function fitsInArrow(source: string, { decorators }: PlainFunction): boolean {
  return !/\b(?:await|yield)\b/.test(source.slice(decorators[0].start, decorators.at(-1)!.end));
}

/** Whether the function's own references to its name find a local variable. */
export function hasLocalName(source: string, decorated: PlainFunction, uses: NameUses): boolean {
  return (
    uses.early.some((each) => isInside(decorated, each)) &&
    // A copy would miss an assignment, and Fast Refresh cannot see into the function around it.
    !uses.isAssigned &&
    !isComponent(decorated) &&
    fitsInArrow(source, decorated)
  );
}

function isInside({ decorators, end }: PlainFunction, { start }: Reference): boolean {
  return decorators[0].start < start && start < end;
}

/** Returns the declarations that the rewritten references need besides the state. */
export function redirectEarlyUses(context: FileRewrite, decorated: PlainFunction): string {
  const { edits, marker, isTyped } = context;
  const { name = "", isTopLevel } = decorated;
  const uses = context.usesOf(decorated);
  const isLocal = hasLocalName(edits.original, decorated, uses);
  const early = `${stateName(name, marker)}.early`;
  const accessor = accessorName(name, marker);
  const check = checkName(name, marker);
  const declarations = new Set<string>();
  const members = new Set<string>();

  for (const reference of uses.early) {
    if (isLocal && isInside(decorated, reference)) continue;
    const { start, end, role, isShorthand, startsStatement } = reference;
    const key = isShorthand ? `${name}: ` : "";
    if (role === "call" && isHook(decorated)) {
      edits.appendLeft(end, marker);
      // Fast Refresh resets a component when a hook changes that it reaches through calls by name.
      // A cast of the name would hide it, so the arguments are cast.
      const all = isTyped ? `(all as Parameters<typeof ${name}>)` : "all";
      const forward =
        `((...all${isTyped ? ": any[]" : ""}) => { "use no memo"; ` +
        `return ${early} ? (void 0, ${early})(...all) : ${name}(...${all}); })${isTyped ? " as any" : ""}`;
      declarations.add(
        ` const ${innerName(name, marker)}${isTyped ? `: typeof ${name}` : ""} = ${forward};`,
      );
      continue;
    }
    members.add(`get ${name}() { return ${early}${isTyped ? " as false" : ""} || ${name}; }`);
    if (role === "read" || role === "call") {
      // An import cycle can get here before the accessor exists. It then fails on the user's name.
      const call = isTyped ? `(${name} as any)()` : `${name}()`;
      if (isTopLevel) declarations.add(` function ${check}() { if (!${accessor}) ${call}; }`);
      // The comma keeps the accessor from becoming `this`.
      const opening = `(${isTopLevel ? `${check}()` : "void 0"}, ${accessor}.`;
      edits.prependRight(start, (startsStatement ? ";" : key) + opening).appendLeft(end, ")");
      continue;
    }
    // The syntax allows a member here, but no other expression.
    edits.prependRight(start, `${key}${accessor}.`);
    if (role !== "write") continue;
    const value = innerName("value", marker);
    members.add(
      `set ${name}(${value}) { if (${early}) ${early} = ${value}; else ${name} = ${value}; }`,
    );
  }
  if (members.size > 0) {
    const keyword = isTopLevel ? "var" : "const";
    declarations.add(` ${keyword} ${accessor} = { ${[...members].join(", ")} };`);
  }
  return [...declarations].join("");
}
