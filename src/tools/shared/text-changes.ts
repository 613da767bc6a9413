import type ts from "typescript";
import { MappedText, replacement, type Edit } from "../../../transformer/text/mapped-text.js";
import { toRange } from "./spans.js";

export function toEdit({ span, newText }: ts.TextChange): Edit {
  return replacement(toRange(span), newText);
}

export function applyChanges(text: string, changes: readonly ts.TextChange[]): MappedText {
  return new MappedText(text, changes.map(toEdit));
}
