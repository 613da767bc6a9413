// Rewrites the references that may run while a function's decorators do. The declaration form's
// binding has no value yet, so they ask the function's state first: `(state.early || f)`.
import type { Context } from "./form-edits.js";
import type { PlainFunction, Reference } from "../syntax/model.js";
import { accessorName, innerName, stateName } from "./names.js";

/** React's tools know a hook by the name that it is called by. */
const HOOK = /^use[A-Z0-9]/;

/** Returns the declarations that the rewritten references need besides the state. */
export function redirectEarlyUses(
  { edits, marker, isTyped }: Context,
  { name = "" }: PlainFunction,
  references: readonly Reference[],
): string {
  const early = `${stateName(name, marker)}.early`;
  const opening = `(${early}${isTyped ? " as false" : ""} || `;
  const current = `${opening}${name})`;
  const accessor = accessorName(name, marker);
  const members = new Set<string>();
  let hook = "";

  for (const { start, end, role, isShorthand, startsStatement } of references) {
    const key = isShorthand ? `${name}: ` : "";
    if (role === "call" && HOOK.test(name)) {
      edits.appendLeft(end, marker);
      const [type, cast] = isTyped ? [`: typeof ${name}`, " as any"] : ["", ""];
      const forward = `(...all${isTyped ? ": any[]" : ""}) => (${current}${cast})(...all)`;
      hook = ` const ${innerName(name, marker)}${type} = (${forward})${cast};`;
    } else if (role === "read" || role === "call") {
      edits.prependRight(start, (startsStatement ? ";" : key) + opening).appendLeft(end, ")");
    } else {
      // The syntax allows a member here, but no other expression.
      edits.prependRight(start, `${key}${accessor}.`);
      members.add(`get ${name}() { return ${current}; }`);
      if (role !== "write") continue;
      const value = innerName("value", marker);
      members.add(
        `set ${name}(${value}) { if (${early}) ${early} = ${value}; else ${name} = ${value}; }`,
      );
    }
  }
  return members.size > 0 ? `${hook} const ${accessor} = { ${[...members].join(", ")} };` : hook;
}
