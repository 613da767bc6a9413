// The text that runs, in either form.
import MagicString from "magic-string";
import { writeAssignments } from "./assignment-form.js";
import { writeDeclarations } from "./declaration-form.js";
import { isJavaScript } from "../text/file-kind.js";
import type { FileRewrite } from "./form-edits.js";
import { helpersSource } from "./helper.js";
import { HelperHomes } from "./helper-homes.js";
import type { Model, NameUses, PlainFunction } from "../syntax/model.js";
import { append } from "../syntax/name-uses.js";
import type { TransformOptions } from "./options.js";

/** React Router gives these a file each, if they share no code with the rest of their module. */
const SPLIT_EXPORT = /\b(?:client(?:Loader|Action|Middleware)|HydrateFallback)\b/;

export function runtimeView(
  model: Model,
  { preserve = true, form = "assignment" }: TransformOptions,
): MagicString {
  const { text, fileName } = model.sourceFile;
  const newline = text[text.indexOf("\n") - 1] === "\r" ? "\r\n" : "\n";
  // magic-string counts lines by LF alone. A lone CR means the same to JavaScript.
  const edits = new MagicString(text.replace(/\r(?!\n)/g, "\n"));
  const { marker } = model;
  // An assignment cannot change a binding's type, so there the helper's result must stay `any`.
  const isTyped = form === "declaration" && !isJavaScript(fileName);
  let uses: Map<PlainFunction, NameUses> | undefined;
  const usesOf = (decorated: PlainFunction) => (uses ??= model.nameUses()).get(decorated)!;
  const isSplit = form === "declaration" && SPLIT_EXPORT.test(text);
  const homes = new HelperHomes(marker, usesOf, !isSplit);
  const preludes = new Map<number, string[]>();
  const context: FileRewrite = {
    edits,
    marker,
    newline,
    preserve,
    isTyped,
    usesOf,
    homes,
    preludes,
  };
  if (form === "declaration") writeDeclarations(model, context);
  else writeAssignments(model, context);
  writeSupport(context, text);
  return edits;
}

/** Writes the helpers and preludes. On lines of their own they map to no source, and get no coverage. */
function writeSupport(context: FileRewrite, text: string): void {
  const { edits, newline, homes, preludes } = context;
  // Last, so that a shebang, directives and pragmas stay first.
  const ending: string[] = [];
  for (const { kinds, marker, scopeStart } of homes.all()) {
    for (const source of helpersSource(kinds, marker, context)) {
      // Their bodies have no types, for the sake of JavaScript files, and some hosts check our output.
      const lines = `// @ts-ignore${newline}${source}`;
      if (scopeStart === undefined) ending.push(lines);
      else append(preludes, scopeStart, lines);
    }
  }
  for (const [start, lines] of preludes) {
    const isAfterStatement = start > 0 && /[^\s;{]/.test(text[start - 1]);
    edits.prependLeft(start, [isAfterStatement ? ";" : "", ...lines, ""].join(newline));
  }
  if (ending.length > 0) {
    edits.append((/[\r\n]/.test(text.slice(-1)) ? "" : newline) + [...ending, ""].join(newline));
  }
}
