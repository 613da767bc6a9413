import { styleText } from "node:util";
import { printable } from "../../transformer/text/error.js";

export type Style = "bold" | "red" | "yellow" | "green" | "cyan";

/** Plain text, or text whose `start` has a style on a terminal. */
export type Line = string | { style: Style; start: string; rest?: string };

/** The lines can quote the user's files, so none may steer the terminal. */
export function say(...parts: (Line | Line[])[]): void {
  const lines = parts
    .flat()
    .map((line) =>
      typeof line === "string"
        ? printable(line)
        : styleText(line.style, printable(line.start)) + printable(line.rest ?? ""),
    );
  if (lines.length > 0) console.log(lines.join("\n"));
}

/** A heading and its lines, after an empty one. Nothing where there are no lines. */
export function section(heading: string, lines: Line[]): Line[] {
  return lines.length > 0 ? ["", { style: "bold", start: heading }, ...lines] : [];
}
