import type { TestedPackage } from "../../transformer/project/tested-versions.js";
import { Lines } from "../../transformer/text/lines.js";
import type { Project } from "./project.js";

/** What a tool that is not set up does with a decorated function. */
export type Risk = "fails" | "drops" | "unknown";

/** One thing that a tool needs of one file. `init` meets it, and `doctor` says whether it is met. */
export interface Need {
  tool: string;
  /** Relative to the package, with forward slashes. It may lie elsewhere in the workspace. */
  file: string;
  risk: Risk;
  /** What to do by hand: a sentence, and below it any lines to add. */
  cure: string;
  /**
   * Gives the file's text with the need met, so the same text if it is met already. A missing file
   * is empty. Throws `CannotEdit`. Without it, the need is unmet and only the user can meet it.
   */
  edit?: (text: string) => string;
  /** The tool's package. If the installed version is too old, nothing is edited for it. */
  packageName?: TestedPackage;
  /**
   * Whether the tool reads the file at this absolute path. It is for a tool with no cure, which
   * passes while it reads no decorated file.
   */
  reaches?: (path: string) => boolean;
  /** `init` offers it, but the project is sound without it. */
  isOptional?: boolean;
  /** The deployed program loads fndeco, which therefore cannot be a dev dependency. */
  isForProduction?: boolean;
  /** Advice that is printed whether or not the need is met. */
  note?: string;
}

/** A family of tools. */
export interface Stack {
  /** The programs that it answers for. Of any other in a script, `doctor` cannot tell. */
  programs: string[];
  /** It needs only the command, and so answers for one in any folder. */
  needsNoConfig?: true;
  /** Finds its tools in a package, and says what they need. */
  needsOf(project: Project): Need[];
}

/** We cannot follow the file far enough to judge it, or to change it. The message says why. */
export class CannotEdit extends Error {
  static at(text: string, offset: number, reason: string): CannotEdit {
    const { line, column } = new Lines(text).positionAt(offset);
    return new this(`line ${line + 1}, column ${column + 1}: ${reason}`);
  }
}

/** We can see that the need is unmet, but only the user can make the edit. */
export class LeftToUser extends CannotEdit {}

/** Undefined where the step cannot follow a file. */
export function ifFollowed<Result>(step: () => Result): Result | undefined {
  try {
    return step();
  } catch (error) {
    if (error instanceof CannotEdit) return undefined;
    throw error;
  }
}

/** The `edit` of a need that we can check but not meet. */
export function metIf(isMet: boolean): Need["edit"] {
  return isMet ? (text) => text : undefined;
}

export function dropsIf(condition: unknown): Risk {
  return condition ? "drops" : "fails";
}
