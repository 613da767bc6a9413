// `const f = a(b(function f() {}));`. Frameworks take a declaration for the whole definition: they
// delete it to keep server code from the browser, move it to split a route, and hash it for hot
// reload. So nothing of a function or its decorators may stand in a second statement.
import { writeAssignment } from "./assignment-form.js";
import { DeclarationWriter } from "./declaration-writer.js";
import { redirectEarlyUses } from "./early-uses.js";
import type { Context } from "./form-edits.js";
import { helpersSource, type HelperKind } from "./helper.js";
import type { Model, PlainFunction } from "../syntax/model.js";
import { stateName } from "./names.js";

/** React Router gives these a file each, if they share no code with the rest of their module. */
const SPLIT_EXPORT = /\b(?:client(?:Loader|Action|Middleware)|HydrateFallback)\b/;

export function writeDeclarations(model: Model, context: Context): void {
  const { edits, marker, newline, isTyped } = context;
  const { text } = model.sourceFile;
  const uses = model.nameUses();
  // A namespace's export is one statement in both forms. The clauses of a `switch` share a scope
  // that has no start, and no framework takes one apart.
  const isDeclared = (decorated: PlainFunction): boolean =>
    decorated.exported !== "namespace" && text[uses.get(decorated)!.scopeStart - 1] !== ":";

  // These edits lie inside all the others, so they come first.
  const preludes = new Map<PlainFunction, string>();
  for (const decorated of model.functions.filter(isDeclared)) {
    const { early } = uses.get(decorated)!;
    if (!context.preserve && early.length === 0) continue;
    const state = ` const ${stateName(decorated.name, marker)}${isTyped ? ": any" : ""} = {};`;
    preludes.set(decorated, state + redirectEarlyUses(context, decorated, early));
  }
  const sharesHelpers = !SPLIT_EXPORT.test(text);
  model.functions.forEach((decorated, index) => {
    if (!isDeclared(decorated)) return writeAssignment(context, decorated);
    const helpers = sharesHelpers
      ? { kinds: context.helpers, marker }
      : { kinds: new Set<HelperKind>(), marker: `${marker}_${index}` };
    new DeclarationWriter(context, helpers, decorated, uses.get(decorated)!).write();
    if (sharesHelpers) return;
    for (const source of helpersSource(helpers.kinds, helpers.marker, context)) {
      edits.append(["", "// @ts-ignore", source, ""].join(newline));
    }
  });

  // At the start of the scope, so that a use that comes too soon fails on the user's own name.
  const byStart = new Map<number, string[]>();
  for (const [decorated, prelude] of preludes) {
    const { scopeStart } = uses.get(decorated)!;
    if (!byStart.has(scopeStart)) byStart.set(scopeStart, []);
    byStart.get(scopeStart)!.push(prelude);
  }
  for (const [start, all] of byStart) {
    const isAfterStatement = start > 0 && /[^\s;{]/.test(text[start - 1]);
    // On a line of its own it maps to no source, so coverage does not count it.
    edits.prependLeft(start, [isAfterStatement ? ";" : "", all.join("").trim(), ""].join(newline));
  }
}
