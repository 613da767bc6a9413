// Recognizes the reports that come from how we rewrite a file for oxlint, and not from the user's code.
import type TS from "typescript";
import { loadParser } from "../../../transformer/project/load-parser.js";
import type { Scan } from "../../../transformer/syntax/model.js";
import type { MappedText } from "../../../transformer/text/mapped-text.js";
import type { Range } from "../../../transformer/text/range.js";

type Check = (range: Range, scan: Scan) => boolean;

const isName: Check = ({ start }, { functions }) =>
  functions.some(({ declarations }) => declarations.some(({ name }) => name.start === start));

/** `@route(f.name)` is in order, though the copy reads `f` above its declaration. */
const isOwnNameInDecorator: Check = ({ start, end }, { functions, sourceFile }) =>
  functions.some(
    ({ name, decorators }) =>
      name === sourceFile.text.slice(start, end) &&
      decorators.some((each) => each.start <= start && start < each.end),
  );

/** In the copy, decorators are a statement, and that is no export. */
const isFollowedByExportsOnly: Check = ({ end }, { sourceFile }) => {
  const { ExportAssignment, ExportDeclaration, ExportKeyword } = loadParser().SyntaxKind;
  return sourceFile.statements.every(
    (each) =>
      each.pos < end ||
      [ExportAssignment, ExportDeclaration].includes(each.kind) ||
      (each as TS.FunctionDeclaration).modifiers?.some(({ kind }) => kind === ExportKeyword),
  );
};

/** The same statement parts an implementation from its overload signatures. */
const isDecoratedImplementation: Check = ({ start }, { functions }) =>
  functions.some(
    ({ withDecorators, declarations }) =>
      withDecorators !== declarations[0] &&
      declarations[0].start <= start &&
      start <= withDecorators.name.start,
  );

const CHECKS = new Map<string, Check>([
  // The decorator has received the function.
  ["no-unused-vars", isName],
  ["no-use-before-define", isOwnNameInDecorator],
  ["exports-last", isFollowedByExportsOnly],
  ["adjacent-overload-signatures", isDecoratedImplementation],
]);

/** `inView` is where the report stands in `mapped`, a view of `scan`. */
export function isFalseReport(
  rule: string,
  inView: Range,
  mapped: MappedText,
  scan: Scan,
): boolean {
  const first = mapped.segmentAt(inView.start);
  // A report on the whole file starts with whatever stands first.
  const isOnFile = inView.start === 0 && (inView.end === 0 || inView.end === mapped.text.length);
  if (first.purpose === "typesOnly" || (first.kind === "generated" && !isOnFile)) return true;
  return CHECKS.get(rule)?.(mapped.rangeToOriginal(inView), scan) ?? false;
}
