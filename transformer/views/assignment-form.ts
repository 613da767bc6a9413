// `let f = function () {};` and then `f = a(b(f));`.
// transformer/classic/runtime-statements.ts builds the same as a tree, for tsc's emitter.
import type MagicString from "magic-string";
import {
  indentAt,
  openCall,
  removeSignatures,
  removeWithSpace,
  type FileRewrite,
} from "./form-edits.js";
import { writeInlineFunctions } from "./inline-form.js";
import type { Model, PlainFunction } from "../syntax/model.js";
import { helperName, innerName, stateName } from "./names.js";

export function writeAssignments({ functions, inline }: Model, context: FileRewrite): void {
  writeInlineFunctions(context, inline);
  for (const decorated of functions) writeAssignment(context, decorated);
}

export function writeAssignment(context: FileRewrite, decorated: PlainFunction): void {
  const { edits } = context;
  const { exported, end } = decorated;
  const binding = decorated.name ?? innerName(undefined, context.marker);
  const nextLine = context.newline + indentAt(edits.original, decorated.start);

  removeSignatures(edits, decorated);

  // oxc does not write an assignment to a namespace's `export let` through to the namespace.
  const opening = exported === "namespace" ? `const ${binding} = (() => { let` : "let";
  bindFunction(edits, decorated, opening, binding);
  if (context.preserve) {
    edits.appendLeft(end, `${nextLine}const ${stateName(decorated.name, context.marker)} = {};`);
  }
  edits.appendLeft(end, `${nextLine}${binding} = `);

  let after = "";
  if (exported === "default") after = `${nextLine}export default ${binding};`;
  if (exported === "namespace") after = `${nextLine}return ${binding}; })();`;
  moveDecorators(context, decorated, binding, after);
}

/** A function expression without a name of its own, so that recursion finds the decorated one. */
function bindFunction(
  edits: MagicString,
  decorated: PlainFunction,
  opening: string,
  binding: string,
): void {
  const { keywordStart, name, end } = decorated.implementation;
  if (decorated.kind === "const") {
    edits.update(keywordStart, keywordStart + "const".length, opening);
    if (edits.original[end - 1] !== ";") edits.appendLeft(end, ";");
  } else if (decorated.name === undefined) {
    // As a property's value the function is named "default".
    edits.prependRight(keywordStart, `${opening} ${binding} = { default: `);
    edits.appendLeft(end, " }.default;");
  } else {
    edits.prependRight(name.start, `${opening} `).appendLeft(name.end, " = ");
    edits.move(name.start, name.end, keywordStart).appendLeft(end, ";");
  }
}

function moveDecorators(
  { edits, marker, preserve, homes, isTyped }: FileRewrite,
  decorated: PlainFunction,
  binding: string,
  after: string,
): void {
  const { decorators, name, functionName, end } = decorated;
  const helpers = preserve ? homes.of(decorated) : undefined;
  helpers?.kinds.add("keep");
  const keep = helpers ? `${helperName(helpers.marker)}${isTyped ? "<any>" : ""}(` : "";
  for (const decorator of decorators) {
    const { expression } = decorator;
    openCall(edits, decorator, keep);
    removeWithSpace(edits, { start: expression.end, end: expression.end });
    edits.move(expression.start, expression.end, end);
  }

  const state = stateName(name, marker);
  const original = preserve
    ? `${keep}${binding}, ${state}, ${JSON.stringify(functionName)})`
    : binding;
  const closing = (preserve ? `), ${state})` : ")").repeat(decorators.length);
  edits.appendLeft(decorators[decorators.length - 1].end, `${original}${closing};${after}`);
}
