// Hover, completions and signature help.
import { pathToFileURL } from "node:url";
import type ts from "typescript";
import type * as lsp from "vscode-languageserver-protocol";
import { loadTypeScript } from "../../../../transformer/project/typescript.js";
import { DEFAULT_STAND_IN } from "../../../../transformer/views/names.js";
import { runAsync } from "../../shared/asking.js";
import { standInAt } from "../../shared/core/navigation.js";
import type { Document } from "../../shared/document.js";
import type { DecoratedFile, Documents } from "../documents.js";
import { textEditsToOriginal } from "../edits.js";
import type { Feature } from "../feature.js";
import type { Places } from "../places.js";

/** The target of a `{@link}` in Markdown. Lines and columns count from 1. */
const LINK = /\]\((file:[^\s#]+)#(\d+),(\d+)-(\d+),(\d+)\)/g;

export const information: Feature = {
  async "textDocument/hover"(params: lsp.HoverParams, { documents, places }) {
    const file = documents.file(params.textDocument.uri);
    const inView = places.symbolOf(params);
    const hover = await places.askAt<lsp.Hover>(inView, params);
    if (!hover) return null;
    const name = file?.nameAt(params.position);
    if (file && !name && hover.range && !file.isWritten(hover.range)) return null;
    const mayShowStandIn = JSON.stringify(hover.contents).includes(DEFAULT_STAND_IN);
    const standIn = mayShowStandIn && (await runAsync(standInAt(places, inView)));
    const shown = mapTexts(hover, (text) =>
      textToOriginal(standIn ? text.replace(standIn, "default") : text, documents),
    );
    return file
      ? { ...shown, range: name ?? (hover.range && file.toOriginal(hover.range)) }
      : shown;
  },

  async "textDocument/completion"(params: lsp.CompletionParams, { documents, places, ask }) {
    const file = documents.file(params.textDocument.uri);
    const cursor = file?.original.offsetOf(params.position) ?? 0;
    const offset = file?.document.toCompletion(cursor) ?? 0;
    const found = await ask<lsp.CompletionList | lsp.CompletionItem[]>(
      file ? { ...params, position: file.view.positionOf(offset) } : params,
    );
    if (!found) return null;
    const list = Array.isArray(found) ? { isIncomplete: false, items: found } : found;
    const items = list.items.filter(
      ({ label }) => !documents.isGeneratedName(label) && label !== file?.document.defaultStandIn,
    );
    if (!file) return { ...list, items };

    const move = (range: lsp.Range) => typedRange(file, range, offset, cursor);
    const { itemDefaults } = list;
    const { editRange } = itemDefaults ?? {};
    return {
      ...list,
      itemDefaults: editRange
        ? {
            ...itemDefaults,
            editRange: "start" in editRange ? move(editRange) : moveEdit(editRange, move),
          }
        : itemDefaults,
      items: items.flatMap((item) => {
        const textEdit = item.textEdit && moveEdit(item.textEdit, move);
        return withOriginalEdits({ ...item, textEdit }, params.textDocument.uri, places) ?? [];
      }),
    };
  },

  // The item's `data` holds its place in the view, where the server left it.
  async "completionItem/resolve"(item: lsp.CompletionItem, { documents, places, ask }) {
    const { textEdit, additionalTextEdits, ...question } = item;
    const resolved = await ask<lsp.CompletionItem>(question);
    if (!resolved) return item;
    const { fileName = "" } = (item.data ?? {}) as { fileName?: string };
    // The server's name for a buffer that is not on disk is `^/SCHEME/AUTHORITY/PATH`.
    const buffer = /^\^\/([^/]+)\/[^/]+\/(.*)/.exec(fileName);
    const uri = buffer ? `${buffer[1]}:${buffer[2]}` : pathToFileURL(fileName).href;
    const moved = withOriginalEdits(resolved, uri, places);
    if (!moved) return item;
    const { detail, documentation } = moved;
    return {
      additionalTextEdits,
      ...moved,
      ...mapTexts({ detail, documentation }, (text) => textToOriginal(text, documents)),
      textEdit,
    };
  },

  async "textDocument/signatureHelp"(params: lsp.SignatureHelpParams, { documents, ask }) {
    const file = documents.file(params.textDocument.uri);
    const offset = file?.document.toCursor(file.original.offsetOf(params.position)) ?? 0;
    if (file && isOnlyInGeneratedCall(file.document, offset)) return null;
    const help = await ask(file ? { ...params, position: file.view.positionOf(offset) } : params);
    return mapTexts(help, (text) => textToOriginal(text, documents));
  },
};

/** A copy of a JSON value, with each of its strings changed. */
function mapTexts<Value>(value: Value, change: (text: string) => string): Value {
  return JSON.parse(JSON.stringify(value), (_, each: unknown) =>
    typeof each === "string" ? change(each) : each,
  ) as Value;
}

function textToOriginal(text: string, documents: Documents): string {
  return documents.reword(text).replace(LINK, (_, uri: string, ...numbers: string[]) => {
    const [start, end] = [0, 2].map((at) => ({
      line: Number(numbers[at]) - 1,
      character: Number(numbers[at + 1]) - 1,
    }));
    const { range } = documents.locationToOriginal({ uri, range: { start, end } });
    const ends = [range.start, range.end].map((at) => `${at.line + 1},${at.character + 1}`);
    return `](${uri}#${ends.join("-")})`;
  });
}

/** The range that a completion replaces. It must hold the cursor, also beside generated text. */
function typedRange(
  { document, view, original }: DecoratedFile,
  range: lsp.Range,
  cursorInView: number,
  cursor: number,
): lsp.Range {
  const span = view.spanOf(range);
  const written = document.writtenPart(span);
  const start = span.start === cursorInView ? cursor : written.start;
  const endsAtCursor = span.start + span.length === cursorInView;
  const end = endsAtCursor ? cursor : Math.max(cursor, written.start + written.length);
  return original.rangeOf({ start, length: end - start });
}

function moveEdit<Edit extends { range: lsp.Range } | { insert: lsp.Range; replace: lsp.Range }>(
  edit: Edit,
  move: (range: lsp.Range) => lsp.Range,
): Edit {
  return "range" in edit
    ? { ...edit, range: move(edit.range) }
    : { ...edit, insert: move(edit.insert), replace: move(edit.replace) };
}

/** Undefined where the item's other edits, such as an import, cannot be made. */
function withOriginalEdits(
  item: lsp.CompletionItem,
  uri: string,
  places: Places,
): lsp.CompletionItem | undefined {
  if (!item.additionalTextEdits) return item;
  const additionalTextEdits = textEditsToOriginal(uri, item.additionalTextEdits, places);
  return additionalTextEdits && { ...item, additionalTextEdits };
}

/** In the view, a whole function is an argument of its decorators. */
function isOnlyInGeneratedCall({ view }: Document, offset: number): boolean {
  // Before its first argument, an inline function is still in the call that the user wrote around it.
  const inline = view.inline.map((each) => ({ ...each, start: each.decorators[0].end }));
  const viewed = [...view.functions, ...inline]
    .sort((a, b) => a.start - b.start)
    .findLast(({ start, end }) => start < offset && offset < end);
  if (!viewed) return false;
  const ts = loadTypeScript();
  const { sourceFile } = view.scan;
  const at = view.mapped.toOriginal(offset);
  const takesArguments = (node: ts.Node): boolean => {
    const {
      arguments: values,
      typeArguments,
      template,
      attributes,
    } = node as Partial<
      ts.CallExpression &
        Pick<ts.TaggedTemplateExpression, "template"> &
        Pick<ts.JsxOpeningElement, "attributes">
    >;
    // Until its `>` is typed, `f<` is a comparison.
    const isComparison =
      ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.LessThanToken;
    const first = isComparison ? node.right : (typeArguments ?? values ?? template ?? attributes);
    const isClosed = /[)>`]/.test(sourceFile.text[node.end - 1]);
    const isInside = isClosed ? at < node.end : !sourceFile.text.slice(node.end, at).trim();
    return first !== undefined && first.pos <= at && isInside;
  };
  const hasCall = (node: ts.Node): boolean =>
    node.pos <= at &&
    node.end > viewed.source.start &&
    ((node.end <= viewed.source.end && takesArguments(node)) ||
      Boolean(node.forEachChild(hasCall)));
  return !hasCall(sourceFile);
}
