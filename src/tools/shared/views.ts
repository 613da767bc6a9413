// The decorated files that an editor knows, and positions both ways in any file.
import type ts from "typescript";
import { replaceGeneratedNames } from "../../../transformer/views/names.js";
import type { PlainTypesView } from "../../../transformer/views/types-view.js";
import type { Document } from "./document.js";
import type { DocumentFunction } from "./functions.js";
import { toSpan, type Place } from "./spans.js";

/** The names that a view makes up, each with the name to show instead. */
export function generatedNamesOf({ functions }: PlainTypesView): [string, string][] {
  return functions.flatMap(({ generatedNames, source: { name = "default" } }) =>
    generatedNames.map((generated): [string, string] => [generated, name]),
  );
}

export abstract class Views {
  /** Undefined for a file that the compiler reads as it is. */
  abstract get(fileName: string): Document | undefined;

  /** The names that the views make up, each with the name to show instead. */
  protected abstract generatedNames(): Map<string, string>;

  /** The offset at which to ask about the symbol under a cursor. */
  toSymbol(fileName: string, position: number): number {
    return this.get(fileName)?.toSymbol(position) ?? position;
  }

  toOriginal(fileName: string, span: ts.TextSpan): ts.TextSpan {
    return this.get(fileName)?.toOriginal(span) ?? span;
  }

  /** A decorated function's context is all of it, with its decorators. */
  placeToOriginal<Found extends Place>(place: Found): Found {
    const document = this.get(place.fileName);
    if (!document) return place;
    const textSpan = document.toOriginal(place.textSpan);
    const whole = this.functionDeclaredAt(place)?.whole;
    if (whole) return { ...place, textSpan, contextSpan: toSpan(whole) };
    const contextSpan = place.contextSpan && document.toOriginal(place.contextSpan);
    return { ...place, textSpan, ...(contextSpan && { contextSpan }) };
  }

  functionDeclaredAt({ fileName, textSpan }: Place): DocumentFunction | undefined {
    return this.get(fileName)?.functionDeclaredAt(textSpan.start);
  }

  /** False for a use of a name that only the view makes. */
  isShown(place: Place): boolean {
    const isWritten = this.get(place.fileName)?.isWritten(place.textSpan.start) ?? true;
    return isWritten || this.functionDeclaredAt(place) !== undefined;
  }

  isGeneratedName(name: string): boolean {
    return name.includes("$") && this.generatedNames().has(name);
  }

  /** A text about any file, with the user's names for the generated ones. */
  reword(text: string): string {
    return replaceGeneratedNames(text, (name) => this.generatedNames().get(name));
  }
}
