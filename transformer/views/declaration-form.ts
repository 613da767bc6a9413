// `const f = a(b(function f() {}));`. Frameworks take a declaration for the whole definition: they
// delete it to keep server code from the browser, move it to split a route, and hash it for hot
// reload. So nothing of a function or its decorators may stand in a second statement.
import { writeAssignment } from "./assignment-form.js";
import { DeclarationWriter } from "./declaration-writer.js";
import { redirectEarlyUses } from "./early-uses.js";
import type { FileRewrite } from "./form-edits.js";
import { writeInlineFunctions } from "./inline-form.js";
import type { Model, PlainFunction } from "../syntax/model.js";
import { append } from "../syntax/name-uses.js";
import { stateName } from "./names.js";

// It loops by `forEach`: a hot `for` has V8 optimize the whole function, which costs more than it saves.
export function writeDeclarations(model: Model, context: FileRewrite): void {
  const { marker, isTyped, usesOf, preludes } = context;
  const { text } = model.sourceFile;
  // A namespace's export is one statement in both forms. The clauses of a `switch` share a scope
  // that has no start, and no framework takes one apart.
  const isDeclared = (decorated: PlainFunction): boolean =>
    decorated.exported !== "namespace" && text[usesOf(decorated).scopeStart - 1] !== ":";

  // These edits lie inside all the others, so they come first.
  const byStart = new Map<number, string[]>();
  model.functions.filter(isDeclared).forEach((decorated) => {
    const { early, scopeStart } = usesOf(decorated);
    if (!context.preserve && early.length === 0) return;
    const state = `const ${stateName(decorated.name, marker)}${isTyped ? ": any" : ""} = {};`;
    append(byStart, scopeStart, state + redirectEarlyUses(context, decorated));
  });
  // At the start of the scope, so that a use that comes too soon fails on the user's own name.
  for (const [start, all] of byStart) append(preludes, start, all.join(" "));

  writeInlineFunctions(context, model.inline);
  model.functions.forEach((decorated) => {
    if (isDeclared(decorated)) new DeclarationWriter(context, decorated).write();
    else writeAssignment(context, decorated);
  });
}
