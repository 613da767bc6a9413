// In the view, calls go to a `const`, which TypeScript's call hierarchy does not follow, and come
// from the undecorated function, which nothing calls. This joins the two.
import type ts from "typescript";
import { CallSites } from "./call-sites.js";
import type { DocumentFunction } from "../shared/document.js";
import type { Context, Overrides } from "./feature.js";
import { distinct, toSpan, touches } from "../shared/spans.js";

interface Target {
  fileName: string;
  decorated: DocumentFunction;
}

/** Calls between the item that was asked about and another one. All offsets are the view's. */
interface Calls {
  item: ts.CallHierarchyItem;
  spans: ts.TextSpan[];
}

export function callHierarchy({ ts, service, documents }: Context): Overrides {
  const sites = new CallSites(ts, service);

  function targetDeclaredAt(fileName: string, offset: number): Target | undefined {
    const decorated = documents.get(fileName)?.functionDeclaredAt(offset);
    return decorated && { fileName, decorated };
  }

  /** The decorated function that is declared or named at a view offset. */
  function targetAt(fileName: string, offset: number): Target | undefined {
    const own = targetDeclaredAt(fileName, offset);
    const declaration = own ? undefined : sites.declarationOf(fileName, offset);
    if (!declaration) return own;
    const { fileName: owner } = declaration.getSourceFile();
    const name = ts.isExportAssignment(declaration)
      ? declaration.getChildAt(1)
      : ts.getNameOfDeclaration(declaration);
    return name && targetDeclaredAt(owner, name.getStart());
  }

  /** The view offset that stands for an item in TypeScript's own hierarchy. */
  function itemOffset(fileName: string, position: number): number {
    const decorated = documents.get(fileName)?.functionAt(position);
    return (
      decorated?.viewed.undecoratedNames.at(-1) ??
      (position && documents.toView(fileName, position))
    );
  }

  /** An overloaded function is called at its first signature, and calls from its implementation. */
  function itemOf({ fileName, decorated }: Target, isImplementation = false): ts.CallHierarchyItem {
    const { name, exported } = decorated.viewed.source;
    return {
      name: name ?? "default",
      kind: ts.ScriptElementKind.functionElement,
      kindModifiers: exported === "no" ? "" : ts.ScriptElementKindModifier.exportedModifier,
      file: fileName,
      span: toSpan(decorated.whole),
      selectionSpan: toSpan(decorated.names.at(isImplementation ? -1 : 0)!),
    };
  }

  function itemToOriginal(item: ts.CallHierarchyItem): ts.CallHierarchyItem {
    const document = documents.get(item.file);
    if (!document) return item;
    const target = targetDeclaredAt(item.file, item.selectionSpan.start);
    const implementation = target?.decorated.viewed.undecoratedNames.at(-1);
    if (target) return itemOf(target, item.selectionSpan.start === implementation);
    const isFile = item.selectionSpan.length === 0;
    return {
      ...item,
      span: isFile ? { start: 0, length: document.text.length } : document.toOriginal(item.span),
      selectionSpan: isFile ? item.selectionSpan : document.toOriginal(item.selectionSpan),
    };
  }

  /** The innermost `const` around a view offset whose value is only an argument, and so no item. */
  function namelessAround(fileName: string, offset: number): Target | undefined {
    const decorated = documents
      .get(fileName)
      ?.functions.findLast(
        ({ viewed: { binding, undecoratedNames, implementation } }) =>
          undecoratedNames[0] === binding &&
          implementation.start <= offset &&
          offset < implementation.end,
      );
    return decorated && { fileName, decorated };
  }

  /** TypeScript credits the calls in such a value to the item around it. */
  function callerOf(item: ts.CallHierarchyItem, call: ts.TextSpan): ts.CallHierarchyItem {
    const target = namelessAround(item.file, call.start);
    const isAround =
      target && item.selectionSpan.start < target.decorated.viewed.implementation.start;
    return isAround ? itemOf(target) : itemToOriginal(item);
  }

  /** Merges the calls of each item, and leaves out those that only the view makes. */
  function group(calls: readonly Calls[], fileOfSpans: (item: ts.CallHierarchyItem) => string) {
    const groups = new Map<string, Calls>();
    for (const { item, spans } of calls) {
      const fileName = fileOfSpans(item);
      const written = spans
        .filter(({ start }) => documents.get(fileName)?.isWritten(start) ?? true)
        .map((span) => documents.toOriginal(fileName, span));
      if (written.length === 0) continue;
      const key = `${item.selectionSpan.start} ${item.selectionSpan.length} ${item.file}`;
      const all = [...(groups.get(key)?.spans ?? []), ...written];
      groups.set(key, { item, spans: distinct(all, ({ start, length }) => `${start} ${length}`) });
    }
    return [...groups.values()];
  }

  function callsTo({ fileName, decorated }: Target): Calls[] {
    return [decorated.viewed.binding, ...decorated.viewed.aliases]
      .flatMap((offset) => service.getReferencesAtPosition(fileName, offset) ?? [])
      .flatMap((reference) => {
        const caller = sites.callerAt(reference.fileName, reference.textSpan.start);
        return caller ? [{ item: caller, spans: [reference.textSpan] }] : [];
      });
  }

  return {
    prepareCallHierarchy(fileName, position) {
      const offset = documents.toSymbol(fileName, position);
      const target = targetAt(fileName, offset);
      const implementation = target?.fileName === fileName && target.decorated.names.at(-1);
      if (target) return itemOf(target, implementation ? touches(implementation, position) : false);
      const found = service.prepareCallHierarchy(fileName, offset);
      return Array.isArray(found) ? found.map(itemToOriginal) : found && itemToOriginal(found);
    },

    provideCallHierarchyIncomingCalls(fileName, position) {
      const offset = itemOffset(fileName, position);
      const target = offset === 0 ? undefined : targetAt(fileName, offset);
      const calls = target
        ? callsTo(target)
        : service
            .provideCallHierarchyIncomingCalls(fileName, offset)
            .map(({ from, fromSpans }) => ({ item: from, spans: fromSpans }));
      const moved = calls.flatMap(({ item, spans }) =>
        spans.map((span) => ({ item: callerOf(item, span), spans: [span] })),
      );
      return group(moved, ({ file }) => file).map(({ item, spans }) => ({
        from: item,
        fromSpans: spans,
      }));
    },

    provideCallHierarchyOutgoingCalls(fileName, position) {
      const offset = itemOffset(fileName, position);
      const plain = service
        .provideCallHierarchyOutgoingCalls(fileName, offset)
        .map(({ to, fromSpans }) => ({ item: itemToOriginal(to), spans: fromSpans }));
      const own = targetDeclaredAt(fileName, offset);
      const nameless = own?.decorated.viewed.binding === offset ? own : undefined;
      const holder = (nameless ?? namelessAround(fileName, offset))?.decorated;
      const others = sites.calleesOf(fileName, offset).flatMap((callee) => {
        const at = callee.start + callee.length - 1;
        const target = targetAt(fileName, at);
        if (target) return [{ item: itemOf(target), spans: [callee] }];
        const items = nameless ? [service.prepareCallHierarchy(fileName, at) ?? []].flat() : [];
        return items.slice(0, 1).map((item) => ({ item: itemToOriginal(item), spans: [callee] }));
      });
      const isOwn = ({ start }: ts.TextSpan): boolean =>
        namelessAround(fileName, start)?.decorated === holder;
      const calls = [...plain, ...others].map(({ item, spans }) => ({
        item,
        spans: spans.filter(isOwn),
      }));
      return group(calls, () => fileName).map(({ item, spans }) => ({
        to: item,
        fromSpans: spans,
      }));
    },
  };
}
