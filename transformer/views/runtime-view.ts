// The text that runs, in either form.
import MagicString from "magic-string";
import { writeAssignment } from "./assignment-form.js";
import { writeDeclarations } from "./declaration-form.js";
import { isJavaScript } from "../text/file-kind.js";
import type { Context } from "./form-edits.js";
import { helpersSource } from "./helper.js";
import type { Model } from "../syntax/model.js";
import type { TransformOptions } from "./options.js";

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
  const context: Context = { edits, marker, newline, preserve, isTyped, helpers: new Set() };
  if (form === "declaration") writeDeclarations(model, context);
  else for (const decorated of model.functions) writeAssignment(context, decorated);

  // Last, so that a shebang, directives and pragmas stay first. Their bodies have no types, for the
  // sake of JavaScript files, and some hosts type-check what we hand them.
  const helpers = helpersSource(context.helpers, marker, context);
  if (helpers.length > 0) {
    const lines = [...helpers.flatMap((helper) => ["// @ts-ignore", helper]), ""];
    edits.append((/[\r\n]/.test(text.slice(-1)) ? "" : newline) + lines.join(newline));
  }
  return edits;
}
