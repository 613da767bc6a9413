import { Lines } from "../../transformer/text/lines.js";
import type { Project } from "./project.js";

/** What a tool that is not set up does with a decorated function. */
export type Risk = "fails" | "drops";

/** One thing that a tool needs of one file. `init` meets it, and `doctor` says whether it is met. */
export interface Need {
  tool: string;
  /** Relative to the project, with forward slashes. */
  file: string;
  risk: Risk;
  /** What to do by hand: a sentence, and below it any lines to add. */
  cure: string;
  /**
   * Gives the file's text with the need met, so the same text if it is met already. A missing file
   * is empty. Throws `CannotEdit`. Without it, the need is unmet and only the user can meet it.
   */
  edit?: (text: string) => string;
  /** `init` offers it, but the project is sound without it. */
  isOptional?: boolean;
}

/** Finds the tools of one stack in a project, and says what they need. */
export type Stack = (project: Project) => Need[];

/** The file is one that we do not understand well enough to change. The message says why. */
export class CannotEdit extends Error {
  static at(text: string, offset: number, reason: string): CannotEdit {
    const { line, column } = new Lines(text).positionAt(offset);
    return new CannotEdit(`line ${line + 1}, column ${column + 1}: ${reason}`);
  }
}

/** The `edit` of a need that we can check but not meet. */
export function metIf(isMet: boolean): Need["edit"] {
  return isMet ? (text) => text : undefined;
}

export function dropsIf(condition: unknown): Risk {
  return condition ? "drops" : "fails";
}
