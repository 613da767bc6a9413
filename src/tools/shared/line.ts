/** Where the line that holds a position starts, and the blanks that it starts with. */
export function lineAt(text: string, position: number): { start: number; indent: string } {
  const start = position > 0 ? text.lastIndexOf("\n", position - 1) + 1 : 0;
  return { start, indent: /^[ \t]*/.exec(text.slice(start))![0] };
}
