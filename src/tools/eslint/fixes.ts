// Rules know nothing of decorators. `one-var` would join a decorated `const` to its neighbour, and
// a rule that sorts functions would leave their decorators behind for others.
import { generated, MappedText } from "../../../transformer/text/mapped-text.js";
import type { Range } from "../../../transformer/text/range.js";
import { allDecorated, type Scan } from "../../../transformer/syntax/model.js";
import { firstProblem } from "../../../transformer/syntax/scan.js";
import { scanSource } from "../../../transformer/project/scan-source.js";
import { isDeclared, type AnyFunction } from "../../../transformer/views/lint-view.js";
import { covers } from "../shared/spans.js";
import { ts } from "./host.js";

/** Whether after `text` has replaced `range` the file compiles, and every function has the decorators that it had. */
export function keepsDecorators(range: Range, text: string, before: Scan): boolean {
  const { start, end } = range;
  const touches = (part: Range): boolean => start <= part.end && part.start <= end;
  const functions = allDecorated(before);
  if (!functions.some((each) => boundariesOf(each).some(touches))) return true;

  const { fileName, text: original } = before.sourceFile;
  const fixed = new MappedText(original, [{ ...range, pieces: [generated(text, range)] }]);
  const after = scanSource({ text: fixed.text, fileName }, ts);
  if (!after || firstProblem(after)) return false;

  // A fix may reword one decorator, or one function's name, as long as it does nothing else.
  const holdsFix = (part: Range): boolean => covers(part, range);
  const isRewording = functions.some(
    (each) =>
      each.decorators.some(({ expression }) => holdsFix(expression)) ||
      (isDeclared(each) && each.declarations.some(({ name }) => holdsFix(name))),
  );
  // A function that is no declaration is known by its text, unless the fix lies within that.
  const edited = new Set(
    before.inline.filter((each) => holdsFix(each) && each.start < start).map((each) => each.start),
  );
  const summaryOf = (scan: Scan): string => {
    const textOf = (part: Range): string =>
      scan.sourceFile.text.slice(part.start, part.end).replace(/\s/g, "");
    const identityOf = (each: AnyFunction): string | undefined => {
      if (isDeclared(each)) return each.name;
      return edited.has(each.start) ? "" : textOf({ ...each, start: each.decorators.at(-1)!.end });
    };
    return allDecorated(scan)
      .map((each) => {
        if (isRewording) return String(each.decorators.length);
        return JSON.stringify([identityOf(each), ...each.decorators.map(textOf)]);
      })
      .sort()
      .join();
  };
  return summaryOf(after) === summaryOf(before);
}

/** Where an edit can change what is decorated: the head and the end of each declaration or function. */
function boundariesOf(source: AnyFunction): Range[] {
  const parts = isDeclared(source)
    ? source.declarations.map(({ fullStart, name, end }) => [fullStart, name.end, end])
    : [[source.node.pos, source.written.parameters.pos, source.end]];
  return parts.flatMap(([start, headEnd, end]) => [
    { start, end: headEnd },
    { start: end, end },
  ]);
}
