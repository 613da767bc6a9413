// Rules know nothing of decorators. `one-var` would join a decorated `const` to its neighbour, and
// a rule that sorts functions would leave their decorators behind for others.
import type { Rule } from "eslint";
import { generated, MappedText } from "../../../transformer/text/mapped-text.js";
import type { Range } from "../../../transformer/text/range.js";
import type { DecoratedFunction, Scan } from "../../../transformer/syntax/model.js";
import { firstProblem } from "../../../transformer/syntax/scan.js";
import { scanSource } from "../../../transformer/project/scan-source.js";
import { ts } from "./host.js";

/** Whether after the fix the file compiles, and every function has the decorators that it had. */
export function keepsDecorators({ range: [start, end], text }: Rule.Fix, before: Scan): boolean {
  const touches = (range: Range): boolean => start <= range.end && range.start <= end;
  if (!before.functions.some((each) => boundariesOf(each).some(touches))) return true;

  const { fileName, text: original } = before.sourceFile;
  // A fix that removes the byte-order mark starts at -1.
  const range = { start: Math.max(start, 0), end };
  const fixed = new MappedText(original, [{ ...range, pieces: [generated(text, range)] }]);
  const after = scanSource({ text: fixed.text, fileName }, ts);
  if (!after || firstProblem(after)) return false;

  // A fix may reword one decorator, or one function's name, as long as it does nothing else.
  const holdsFix = (range: Range): boolean => range.start <= start && end <= range.end;
  const isRewording = before.functions.some(
    ({ decorators, declarations }) =>
      decorators.some(({ expression }) => holdsFix(expression)) ||
      declarations.some(({ name }) => holdsFix(name)),
  );
  const summaryOf = ({ functions, sourceFile }: Scan): string =>
    functions
      .map(({ name, decorators }) => {
        if (isRewording) return String(decorators.length);
        const texts = decorators.map((each) => sourceFile.text.slice(each.start, each.end));
        return JSON.stringify([name, ...texts.map((each) => each.replace(/\s/g, ""))]);
      })
      .sort()
      .join();
  return summaryOf(after) === summaryOf(before);
}

/** Where an edit can change what is decorated: the head and the end of each declaration. */
function boundariesOf({ declarations }: DecoratedFunction): Range[] {
  return declarations.flatMap(({ fullStart, name, end }) => [
    { start: fullStart, end: name.end },
    { start: end, end },
  ]);
}
