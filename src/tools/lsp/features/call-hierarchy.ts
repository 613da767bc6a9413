// In the view, calls go to a `const`, which TypeScript's call hierarchy does not follow, and come
// from the undecorated function, which nothing calls. This joins the two.
import type ts from "typescript";
import * as lsp from "vscode-languageserver-protocol";
import { loadTypeScript } from "../../../../transformer/project/typescript.js";
import { baseName } from "../../../../transformer/text/file-kind.js";
import { CallSyntax } from "../../shared/call-syntax.js";
import { distinct } from "../../shared/spans.js";
import { keyOf, type Documents } from "../documents.js";
import type { Context, Feature } from "../feature.js";
import { locationKey, Positions, rangeKey } from "../positions.js";
import { definitionsInView, targetAt, type Target } from "./navigation.js";
import { findReferences } from "./references.js";

type Item = lsp.CallHierarchyItem;

/** Calls between the item that was asked about and another one, in the originals. */
type Calls = [other: Item, ranges: lsp.Range[]];

const START = { line: 0, character: 0 };
const isFile = ({ selectionRange }: Item) => rangeKey(selectionRange) === "0:0-0:0";

function itemOf({ uri, file, decorated }: Target): Item {
  return {
    name: decorated.viewed.source.name ?? "default",
    kind: lsp.SymbolKind.Function,
    uri,
    range: file.wholeOf(decorated),
    selectionRange: file.namesOf(decorated).at(-1)!,
  };
}

function itemToOriginal(item: Item, documents: Documents): Item {
  const { uri, range, selectionRange } = item;
  const file = documents.get(uri);
  if (!file) return item;
  if (isFile(item)) {
    return {
      ...item,
      range: { start: START, end: file.original.positionOf(file.document.text.length) },
    };
  }
  const target = targetAt({ uri, range: selectionRange }, documents);
  if (target) return itemOf(target);
  return {
    ...item,
    range: file.toOriginal(range),
    selectionRange: file.toOriginal(selectionRange),
  };
}

/** The server finds an item again by the start of its name. */
function itemToView(item: Item, documents: Documents): Item {
  const file = documents.get(item.uri);
  if (!file || isFile(item)) return item;
  const { document, original, view } = file;
  const { start, length } = original.spanOf(item.selectionRange);
  const at = document.functionAt(start)?.viewed.undecoratedNames.at(-1) ?? document.toView(start);
  const range = view.rangeOf({ start: at, length });
  return { ...item, range, selectionRange: range };
}

/** The decorated function that is declared or named at a position of an original. */
async function targetNamedAt(
  params: lsp.TextDocumentPositionParams,
  context: Context,
): Promise<Target | undefined> {
  const { documents } = context;
  const inView = documents.toSymbol(params);
  const { textDocument, position } = inView;
  const own = targetAt({ ...textDocument, range: { start: position, end: position } }, documents);
  if (own) return own;
  const found = await definitionsInView(inView, context);
  return found.map((each) => targetAt(each, documents)).find((each) => each && !each.isSignature);
}

async function prepare(
  params: lsp.TextDocumentPositionParams,
  context: Context,
): Promise<Item[] | null> {
  const { documents, ask } = context;
  const target = await targetNamedAt(params, context);
  if (target) return [itemOf(target)];
  const items = await ask<Item[]>(documents.toSymbol(params), "textDocument/prepareCallHierarchy");
  return items && items.map((item) => itemToOriginal(item, documents));
}

function parsed(uri: string, { textOf }: Context): { file: ts.SourceFile; positions: Positions } {
  const ts = loadTypeScript();
  const text = textOf(uri) ?? "";
  const file = ts.createSourceFile(keyOf(uri), text, ts.ScriptTarget.Latest, true);
  return { file, positions: new Positions(text) };
}

async function callsToDecorated({ uri, selectionRange }: Item, context: Context): Promise<Calls[]> {
  const syntax = new CallSyntax(loadTypeScript());
  const at = { textDocument: { uri }, position: selectionRange.start };
  const mentions = await findReferences(at, false, context);
  const calls = [...new Set(mentions.map((each) => each.uri))].flatMap((uri) => {
    const { file, positions } = parsed(uri, context);
    const fileItem: Item = {
      name: baseName(file.fileName),
      kind: lsp.SymbolKind.Module,
      uri,
      range: { start: START, end: positions.positionOf(file.end) },
      selectionRange: { start: START, end: START },
    };
    const inFile = mentions.filter((each) => each.uri === uri);
    return inFile.map(async ({ range }): Promise<Calls[]> => {
      const name = syntax.nodeAt(file, positions.offsetOf(range.start));
      if (!name || !syntax.isCalled(name)) return [];
      const label = syntax.labelAround(name);
      if (label === undefined) return [[fileItem, [range]]];
      const position = positions.positionOf(label);
      const callers = await prepare({ textDocument: { uri }, position }, context);
      return [[callers?.[0] ?? fileItem, [range]]];
    });
  });
  return (await Promise.all(calls)).flat();
}

async function callsOfDecorated({ uri, selectionRange }: Item, context: Context): Promise<Calls[]> {
  const { file, positions } = parsed(uri, context);
  const callees = new CallSyntax(loadTypeScript()).calleesOf(
    file,
    positions.offsetOf(selectionRange.start),
  );
  const calls = callees.map(async (callee): Promise<Calls[]> => {
    const position = positions.positionOf(callee.start + callee.length - 1);
    const target = await targetNamedAt({ textDocument: { uri }, position }, context);
    return target ? [[itemOf(target), [positions.rangeOf(callee)]]] : [];
  });
  return (await Promise.all(calls)).flat();
}

/** Leaves out the calls that only the view makes. */
function callsToOriginal(
  other: Item,
  uri: string,
  ranges: lsp.Range[],
  documents: Documents,
): Calls {
  const file = documents.get(uri);
  const written =
    file && ranges.filter((each) => file.isWritten(each)).map((each) => file.toOriginal(each));
  return [itemToOriginal(other, documents), written ?? ranges];
}

function merge(calls: Calls[]): Calls[] {
  const merged = new Map<string, Calls>();
  for (const [item, ranges] of calls) {
    const key = locationKey({ uri: keyOf(item.uri), range: item.selectionRange });
    merged.set(key, [item, distinct([...(merged.get(key)?.[1] ?? []), ...ranges], rangeKey)]);
  }
  return [...merged.values()].filter(([, ranges]) => ranges.length > 0);
}

export const callHierarchy: Feature = {
  "textDocument/prepareCallHierarchy": prepare,

  async "callHierarchy/incomingCalls"({ item }: { item: Item }, context) {
    const { documents, ask } = context;
    const isDecorated = !isFile(item) && documents.get(item.uri)?.nameAt(item.selectionRange.start);
    const calls = isDecorated
      ? await callsToDecorated(item, context)
      : (await ask<lsp.CallHierarchyIncomingCall[]>({ item: itemToView(item, documents) }))?.map(
          ({ from, fromRanges }) => callsToOriginal(from, from.uri, fromRanges, documents),
        );
    return calls && merge(calls).map(([from, fromRanges]) => ({ from, fromRanges }));
  },

  async "callHierarchy/outgoingCalls"({ item }: { item: Item }, context) {
    const { documents, ask } = context;
    const found = await ask<lsp.CallHierarchyOutgoingCall[]>({ item: itemToView(item, documents) });
    const plain = (found ?? []).map(({ to, fromRanges }) =>
      callsToOriginal(to, item.uri, fromRanges, documents),
    );
    const calls = merge([...plain, ...(await callsOfDecorated(item, context))]);
    return calls.length > 0 ? calls.map(([to, fromRanges]) => ({ to, fromRanges })) : null;
  },
};
