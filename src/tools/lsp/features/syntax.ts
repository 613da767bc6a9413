// Features that need no types. They are answered from the original, in which the decorators that
// TypeScript's parser does not take are disguised.
import type ts from "typescript";
import type * as lsp from "vscode-languageserver-protocol";
import { loadTypeScript } from "../../../../transformer/project/typescript.js";
import { walk } from "../../../../transformer/syntax/walk.js";
import { Disguise } from "../../shared/disguise.js";
import type { DecoratedFile } from "../documents.js";
import type { RequestScope, Feature } from "../feature.js";
import { Positions } from "../positions.js";

interface Params {
  textDocument: lsp.TextDocumentIdentifier;
  /** Visual Studio's own requests name their document so. */
  _vs_textDocument?: lsp.TextDocumentIdentifier;
  position?: lsp.Position;
  range?: lsp.Range;
}

/** A decorated file's disguise in the protocol's terms. */
interface Disguised {
  disguise: Disguise;
  original: Positions;
  positions: Positions;
}

/** A request whose answer `toOriginal` moves back, if it is about a decorated file. */
function inDisguise<Asked extends Params, Answer>(
  toOriginal: (answer: Answer, disguised: Disguised, params: Asked) => unknown,
  disguiseOf: (file: DecoratedFile, params: Asked) => Disguise = asOperands,
) {
  return async (params: Asked, { documents, ask, askAbout }: RequestScope): Promise<unknown> => {
    const file = documents.file((params._vs_textDocument ?? params.textDocument).uri);
    if (!file) return ask(params);
    const { original, languageId } = file;
    const disguise = disguiseOf(file, params);
    const positions = new Positions(disguise.text);
    const moved = withPositions(params, (position) =>
      positions.positionOf(disguise.fromOriginal(original.offsetOf(position))),
    );
    const answer = await askAbout<Answer>({ text: disguise.text, languageId }, moved);
    return answer && toOriginal(answer, { disguise, original, positions }, params);
  };
}

function asOperands({ document }: DecoratedFile): Disguise {
  return Disguise.asOperands(loadTypeScript(), document);
}

/** A copy of a JSON value, with each of its positions moved. */
function withPositions<Value>(value: Value, move: (position: lsp.Position) => lsp.Position): Value {
  return JSON.parse(JSON.stringify(value), (_, each: Partial<lsp.Position> | null) =>
    each?.line !== undefined && each.character !== undefined ? move(each as lsp.Position) : each,
  ) as Value;
}

function placesToOriginal<Answer>(
  answer: Answer,
  { disguise, original, positions }: Disguised,
): Answer {
  return withPositions(answer, (position) =>
    original.positionOf(disguise.offsetToOriginal(positions.offsetOf(position))),
  );
}

function foldToOriginal(fold: lsp.FoldingRange, disguised: Disguised): lsp.FoldingRange {
  const [start, end] = placesToOriginal(
    [
      { line: fold.startLine, character: fold.startCharacter ?? 0 },
      { line: fold.endLine, character: fold.endCharacter ?? 0 },
    ],
    disguised,
  );
  return {
    ...fold,
    startLine: start.line,
    endLine: end.line,
    startCharacter: fold.startCharacter && start.character,
    endCharacter: fold.endCharacter && end.character,
  };
}

function selectionsToOriginal(
  selections: lsp.SelectionRange[],
  { disguise, original, positions }: Disguised,
  params: lsp.SelectionRangeParams,
): (lsp.SelectionRange | undefined)[] {
  return selections.map((innermost, index) => {
    const steps = [...walk([innermost], ({ parent }) => (parent ? [parent] : []))];
    const spans = steps.map(({ range }) => positions.spanOf(range));
    return disguise
      .selectionsToOriginal(original.offsetOf(params.positions[index]), spans)
      .reduceRight<lsp.SelectionRange | undefined>(
        (parent, span) => ({ range: original.rangeOf(span), parent }),
        undefined,
      );
  });
}

type OutlineItem = lsp.DocumentSymbol | lsp.SymbolInformation;

function outlineToOriginal(
  items: OutlineItem[],
  disguised: Disguised,
  params: Params,
): OutlineItem[] {
  const { disguise, original, positions } = disguised;
  const wholeOf = (range: lsp.Range): lsp.Range =>
    original.rangeOf(disguise.declarationToOriginal(positions.spanOf(range)));
  return items.map((item) => {
    if ("location" in item) {
      return {
        ...item,
        location: { uri: params.textDocument.uri, range: wholeOf(item.location.range) },
      };
    }
    return {
      ...item,
      range: wholeOf(item.range),
      selectionRange: placesToOriginal(item.selectionRange, disguised),
      children:
        item.children &&
        (outlineToOriginal(item.children, disguised, params) as lsp.DocumentSymbol[]),
    };
  });
}

const format = inDisguise(
  (edits: lsp.TextEdit[], { disguise, original, positions }) => {
    const changes = edits.map(({ range, newText }): ts.TextChange => ({
      span: positions.spanOf(range),
      newText,
    }));
    return disguise
      .changesToOriginal(changes)
      .map(({ span, newText }) => ({ range: original.rangeOf(span), newText }));
  },
  ({ document, original }, { position, range }) => {
    const from = position ?? range?.start;
    return Disguise.asOperands(loadTypeScript(), document, from && original.offsetOf(from));
  },
);

export const syntax: Feature = {
  "textDocument/foldingRange": inDisguise((folds: lsp.FoldingRange[], disguised) =>
    folds.map((fold) => foldToOriginal(fold, disguised)),
  ),
  "textDocument/selectionRange": inDisguise(selectionsToOriginal),
  "textDocument/linkedEditingRange": inDisguise(placesToOriginal),
  // Closes a JSX tag.
  "textDocument/_vs_onAutoInsert": inDisguise(placesToOriginal),

  "textDocument/formatting": format,
  "textDocument/rangeFormatting": format,
  "textDocument/onTypeFormatting": format,

  "textDocument/documentSymbol": inDisguise(outlineToOriginal, ({ document }) =>
    Disguise.leftOut(loadTypeScript(), document),
  ),
};
