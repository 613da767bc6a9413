// The text that runs: `let f = function () {};` and then `f = a(b(f));`.
// transformer/runtime-statements.ts builds the same as a tree, for tsc's emitter.
import MagicString from "magic-string";
import { helperSource } from "./helper.js";
import type { DecoratedFunction, Range, Scan } from "./model.js";
import { helperName, innerName } from "./names.js";

interface Context {
  edits: MagicString;
  marker: string;
  newline: string;
  preserve: boolean;
}

export function runtimeView(scan: Scan, preserve: boolean): MagicString {
  const { text } = scan.sourceFile;
  const newline = text[text.indexOf("\n") - 1] === "\r" ? "\r\n" : "\n";
  // magic-string counts lines by LF alone. A lone CR means the same to JavaScript.
  const edits = new MagicString(text.replace(/\r(?!\n)/g, "\n"));
  const context = { edits, marker: scan.marker, newline, preserve };
  for (const decorated of scan.functions) rewrite(context, decorated);

  if (preserve) {
    // Last, so that a shebang, directives and pragmas stay first. It has no types, for the sake of
    // JavaScript files, and some hosts type-check what we hand them.
    const lines = ["// @ts-ignore", helperSource(helperName(scan.marker), "source"), ""];
    edits.append((/[\r\n]/.test(text.slice(-1)) ? "" : newline) + lines.join(newline));
  }
  return edits;
}

function rewrite(context: Context, decorated: DecoratedFunction): void {
  const { edits } = context;
  const { implementation, exported, end } = decorated;
  const binding = decorated.name ?? innerName(undefined, context.marker);
  const nextLine = context.newline + indentAt(edits.original, decorated.start);

  for (const declaration of decorated.declarations) {
    const isSignature = declaration !== implementation;
    if (isSignature || exported === "default") {
      for (const keyword of declaration.exportKeywords) removeWithSpace(edits, keyword);
    }
    if (isSignature) {
      removeWithSpace(edits, { start: declaration.keywordStart, end: declaration.end });
    }
  }

  // oxc does not write an assignment to a namespace's `export let` through to the namespace.
  const opening = exported === "namespace" ? `const ${binding} = (() => { let` : "let";
  bindFunction(edits, decorated, opening, binding);
  edits.appendLeft(end, `${nextLine}${binding} = `);

  let after = "";
  if (exported === "default") after = `${nextLine}export default ${binding};`;
  if (exported === "namespace") after = `${nextLine}return ${binding}; })();`;
  moveDecorators(context, decorated, binding, after);
}

/** A function expression without a name of its own, so that recursion finds the decorated one. */
function bindFunction(
  edits: MagicString,
  decorated: DecoratedFunction,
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
  { edits, marker, preserve }: Context,
  { decorators, functionName, end }: DecoratedFunction,
  binding: string,
  after: string,
): void {
  const keep = preserve ? `${helperName(marker)}(` : "";
  for (const { start, expression, needsParentheses } of decorators) {
    removeWithSpace(edits, { start, end: start + 1 });
    // In `export@a`, the sign is all that parts the keywords.
    if (/\w/.test(edits.original[start - 1] ?? "")) edits.appendLeft(start, " ");
    removeWithSpace(edits, { start: expression.end, end: expression.end });
    edits.prependRight(expression.start, needsParentheses ? `${keep}(` : keep);
    edits.appendLeft(expression.end, needsParentheses ? ")(" : "(");
    edits.move(expression.start, expression.end, end);
  }

  const original = preserve
    ? `${keep}${binding}, ${binding}, ${JSON.stringify(functionName)})`
    : binding;
  const closing = (preserve ? `), ${binding})` : ")").repeat(decorators.length);
  edits.appendLeft(decorators[decorators.length - 1].end, `${original}${closing};${after}`);
}

const SPACE = /\s*/y;

function removeWithSpace(edits: MagicString, { start, end }: Range): void {
  SPACE.lastIndex = end;
  SPACE.test(edits.original);
  if (SPACE.lastIndex > start) edits.remove(start, SPACE.lastIndex);
}

function indentAt(text: string, position: number): string {
  let start = position;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  return start === 0 || text[start - 1] === "\n" ? text.slice(start, position) : "";
}
