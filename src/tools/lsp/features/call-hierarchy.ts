import type ts from "typescript";
import * as lsp from "vscode-languageserver-protocol";
import { loadTypeScript } from "../../../../transformer/project/typescript.js";
import { baseName } from "../../../../transformer/text/file-kind.js";
import { runAsync } from "../../shared/asking.js";
import { callHierarchyOf, type Item } from "../../shared/core/call-hierarchy.js";
import { keyOf, pathOf } from "../documents.js";
import type { RequestScope, Feature } from "../feature.js";
import { Places } from "../places.js";
import { Positions } from "../positions.js";

type Native = lsp.CallHierarchyItem;

function once<Value>(make: (uri: string) => Value): (uri: string) => Value {
  const made = new Map<string, Value>();
  return (uri) => (made.has(uri) ? made : made.set(uri, make(uri))).get(uri)!;
}

/** `asked` is the item that the request is about, if it has one. */
function hierarchyOf(scope: RequestScope, asked?: Native) {
  const ts = loadTypeScript();
  const textOf = once((uri) => scope.textOf(uri));
  // Offsets must be those of the trees, so files without a view are read too.
  const positionsOf = once((uri) => new Positions(textOf(uri)));
  const places = new Places(scope.documents, scope.ask, positionsOf);

  function itemOf(native: Native): Item & { native: Native } {
    const { uri: file, name, range, selectionRange } = native;
    const [span, selectionSpan] = [range, selectionRange].map((at) => places.view(file).spanOf(at));
    return { native, name, kind: ts.ScriptElementKind.unknown, file, span, selectionSpan };
  }

  function present(item: Item & { native?: Native }): Native {
    const { native, name, kind, file: uri, span, selectionSpan } = item;
    const rangeOf = (each: ts.TextSpan) => places.original(uri).rangeOf(each);
    const isMember = kind === ts.ScriptElementKind.memberFunctionElement;
    const own =
      selectionSpan.length === 0
        ? { name: baseName(pathOf(uri) ?? uri), kind: lsp.SymbolKind.Module }
        : { name, kind: isMember ? lsp.SymbolKind.Method : lsp.SymbolKind.Function };
    return {
      ...(native ?? own),
      uri,
      range: rangeOf(span),
      selectionRange: rangeOf(selectionSpan),
    };
  }

  /** The server finds an item again by the start of its name. */
  async function calls(uri: string, start: number) {
    const { length } = places.original(uri).spanOf(asked!.selectionRange);
    const range = places.view(uri).rangeOf({ start, length });
    type Call = { from?: Native; to?: Native; fromRanges: lsp.Range[] };
    const found = await scope.ask<Call[]>({ item: { ...asked, range, selectionRange: range } });
    return found?.map(({ from, to, fromRanges }) => {
      const item = itemOf(from ?? to!);
      const fromSpans = fromRanges.map((each) => places.view(from?.uri ?? uri).spanOf(each));
      return { from: item, to: item, fromSpans };
    });
  }

  const hierarchy = callHierarchyOf(ts, scope.documents, {
    treeOf: once((uri): ts.SourceFile =>
      ts.createSourceFile(keyOf(uri), textOf(uri) ?? "", ts.ScriptTarget.Latest, true),
    ),
    declarations: places.definitions,
    references: places.search({ context: { includeDeclaration: true } }, "textDocument/references"),
    prepare: async (...at) =>
      (await places.askAt<Native[]>(at, {}, "textDocument/prepareCallHierarchy"))?.map(itemOf),
    incoming: calls,
    outgoing: calls,
  });
  const start = (item: Native) => places.original(item.uri).spanOf(item.selectionRange).start;
  const rangesOf = (uri: string, spans: ts.TextSpan[]) =>
    spans.map((each) => places.original(uri).rangeOf(each));
  return { hierarchy, places, present, start, rangesOf };
}

export const callHierarchy: Feature = {
  async "textDocument/prepareCallHierarchy"(params: lsp.TextDocumentPositionParams, scope) {
    const { hierarchy, places, present } = hierarchyOf(scope);
    const found = await runAsync(hierarchy.prepare(...places.cursorOf(params)));
    return found ? [found].flat().map(present) : null;
  },

  async "callHierarchy/incomingCalls"({ item }: { item: Native }, scope) {
    const { hierarchy, present, start, rangesOf } = hierarchyOf(scope, item);
    return (await runAsync(hierarchy.incoming(item.uri, start(item)))).map(
      ({ from, fromSpans }) => ({
        from: present(from),
        fromRanges: rangesOf(from.file, fromSpans),
      }),
    );
  },

  async "callHierarchy/outgoingCalls"({ item }: { item: Native }, scope) {
    const { hierarchy, present, start, rangesOf } = hierarchyOf(scope, item);
    return (await runAsync(hierarchy.outgoing(item.uri, start(item)))).map(({ to, fromSpans }) => ({
      to: present(to),
      fromRanges: rangesOf(item.uri, fromSpans),
    }));
  },
};
