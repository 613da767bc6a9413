// In the view, calls go to a `const` or a property, which TypeScript's call hierarchy does not follow
// (6.0, services/callHierarchy.ts), and come from the undecorated function, which nothing calls. This
// joins the two. Where that function is only an argument of its decorator, TypeScript has no item for it.
import type ts from "typescript";
import type { TypeScript } from "../../../../transformer/syntax/parser.js";
import { answer, forAll, type Asking, type Awaitable } from "../asking.js";
import type { NamedFunction } from "../functions.js";
import { distinct, groupBy, placeKey, toSpan, touches } from "../spans.js";
import type { Views } from "../views.js";
import { CallSyntax } from "./call-syntax.js";
import type { Search } from "./core.js";
import { isSignature, namedFunctionOf } from "./navigation.js";

/** That of a whole file has an empty `selectionSpan` at offset 0. */
export type Item = ts.CallHierarchyItem;

type Incoming = ts.CallHierarchyIncomingCall;
type Outgoing = ts.CallHierarchyOutgoingCall;

/** One call between the item that was asked about and another one. */
interface Call {
  item: Item;
  span: ts.TextSpan;
}

/** The compiler's own hierarchy, and what else it must tell of the views. */
export interface CallSource {
  prepare(fileName: string, offset: number): Awaitable<Item | Item[] | undefined>;
  incoming: Search<Incoming>;
  outgoing: Search<Outgoing>;
  references: Search;
  /** Where the value that a name refers to is declared, past any import. */
  declarations: Search;
  /** Its nodes know their parents. */
  treeOf(fileName: string): ts.SourceFile | undefined;
}

interface Target {
  fileName: string;
  decorated: NamedFunction;
}

export function callHierarchyOf(ts: TypeScript, documents: Views, source: CallSource) {
  const syntax = new CallSyntax(ts);

  function* prepare(fileName: string, position: number): Asking<Item | Item[] | undefined> {
    const key = namedBy(fileName, position)?.viewed.binding;
    const offset = key ?? documents.toSymbol(fileName, position);
    const target = yield* targetAt(fileName, offset);
    const implementation = target?.fileName === fileName && target.decorated.names.at(-1);
    if (target) return itemOf(target, implementation && touches(implementation, position));
    const found = yield* answer(source.prepare(fileName, offset));
    if (Array.isArray(found)) return found.map((item) => itemToOriginal(item));
    return found && itemToOriginal(found);
  }

  function* incoming(fileName: string, position: number): Asking<Incoming[]> {
    const offset = itemOffset(fileName, position);
    const target = offset === 0 ? undefined : yield* targetAt(fileName, offset);
    const found = target
      ? yield* callsTo(target)
      : yield* answer(source.incoming(fileName, offset));
    const calls = (found ?? []).flatMap(({ from, fromSpans }) =>
      fromSpans.map((span) => ({ item: callerOf(from, span), span })),
    );
    return merge(calls).map(([from, fromSpans]) => ({ from, fromSpans }));
  }

  function* outgoing(fileName: string, position: number): Asking<Outgoing[]> {
    const offset = itemOffset(fileName, position);
    const own = targetDeclaredAt(fileName, offset)?.decorated;
    const isArgument = own?.viewed.binding === offset;
    const plain = ((yield* answer(source.outgoing(fileName, offset))) ?? []).flatMap(
      ({ to, fromSpans }) => fromSpans.map((span) => ({ item: itemToOriginal(to), span })),
    );
    const tree = source.treeOf(fileName);
    const others = yield* forAll(tree ? syntax.calleesOf(tree, offset) : [], (callee) =>
      unfollowedCall(fileName, callee, isArgument),
    );
    const holder = isArgument ? own : argumentAround(fileName, offset);
    const isOwn = ({ span }: Call) => argumentAround(fileName, span.start) === holder;
    const calls = [...plain, ...others.flat()].filter(isOwn);
    return merge(calls, fileName).map(([to, fromSpans]) => ({ to, fromSpans }));
  }

  /** The function whose name a cursor in the original touches. */
  function namedBy(fileName: string, position: number): NamedFunction | undefined {
    const functions = documents.get(fileName)?.named;
    return functions?.find(({ names }) => names.some((name) => touches(name, position)));
  }

  function targetDeclaredAt(fileName: string, offset: number): Target | undefined {
    const decorated = documents.get(fileName)?.namedAt(offset);
    return decorated && { fileName, decorated };
  }

  /** The decorated function that is declared or named at a view offset. */
  function* targetAt(fileName: string, offset: number): Asking<Target | undefined> {
    const own = targetDeclaredAt(fileName, offset);
    if (own) return own;
    for (const place of (yield* answer(source.declarations(fileName, offset))) ?? []) {
      const decorated = namedFunctionOf(documents, place);
      if (decorated && !isSignature(decorated, place))
        return { fileName: place.fileName, decorated };
    }
    return undefined;
  }

  /** The view offset that stands for an item in TypeScript's own hierarchy. */
  function itemOffset(fileName: string, position: number): number {
    const document = documents.get(fileName);
    if (!document) return position;
    const name = namedBy(fileName, position)?.viewed.undecoratedNames.at(-1);
    return name ?? (position && document.toView(position));
  }

  /** An overloaded function is called at its first signature, and calls from its implementation. */
  function itemOf({ fileName, decorated }: Target, isImplementation = false): Item {
    const { ScriptElementKind, ScriptElementKindModifier } = ts;
    const { name, kind, isExported } = decorated;
    return {
      name,
      kind:
        kind === "member"
          ? ScriptElementKind.memberFunctionElement
          : ScriptElementKind.functionElement,
      kindModifiers: isExported ? ScriptElementKindModifier.exportedModifier : "",
      file: fileName,
      span: toSpan(decorated.whole),
      selectionSpan: toSpan(decorated.names.at(isImplementation ? -1 : 0)!),
    };
  }

  function itemToOriginal(item: Item): Item {
    const { file, span, selectionSpan } = item;
    const document = documents.get(file);
    if (!document) return item;
    const target = targetDeclaredAt(file, selectionSpan.start);
    const implementation = target?.decorated.viewed.undecoratedNames.at(-1);
    if (target) return itemOf(target, selectionSpan.start === implementation);
    return selectionSpan.length === 0
      ? { ...item, span: { start: 0, length: document.text.length } }
      : {
          ...item,
          span: document.toOriginal(span),
          selectionSpan: document.toOriginal(selectionSpan),
        };
  }

  /** The innermost function around a view offset that is only an argument there, and so no item. */
  function argumentAround(fileName: string, offset: number): NamedFunction | undefined {
    const functions = documents.get(fileName)?.named ?? [];
    return functions.findLast(
      ({ viewed: { binding, undecoratedNames, implementation } }) =>
        undecoratedNames[0] === binding &&
        implementation.start <= offset &&
        offset < implementation.end,
    );
  }

  /** TypeScript credits the calls in such an argument to the item around it. */
  function callerOf(item: Item, call: ts.TextSpan): Item {
    const decorated = argumentAround(item.file, call.start);
    const isAround = decorated && item.selectionSpan.start < decorated.viewed.implementation.start;
    return isAround ? itemOf({ fileName: item.file, decorated }) : itemToOriginal(item);
  }

  function* callsTo({ fileName, decorated: { viewed } }: Target): Asking<Incoming[]> {
    const found = yield* forAll([viewed.binding, ...viewed.aliases], (offset) =>
      answer(source.references(fileName, offset)),
    );
    const mentions = found.flatMap((places) => places ?? []);
    const calls = yield* forAll(mentions, (each) => callAt(each.fileName, each.textSpan));
    return calls.flat();
  }

  /** With the item that makes the call. None where the name is only mentioned. */
  function* callAt(file: string, span: ts.TextSpan): Asking<Incoming[]> {
    const tree = source.treeOf(file);
    const name = tree && syntax.nodeAt(tree, span.start);
    if (!name || !syntax.isCalled(name)) return [];
    const label = syntax.labelAround(name);
    const { moduleElement, scriptElement } = ts.ScriptElementKind;
    const item = (label === undefined ? undefined : yield* firstItemAt(file, label)) ?? {
      name: file,
      kind: ts.isExternalModule(tree) ? moduleElement : scriptElement,
      kindModifiers: "",
      file,
      span: { start: 0, length: tree.end },
      selectionSpan: { start: 0, length: 0 },
    };
    return [{ from: item, fromSpans: [span] }];
  }

  /** TypeScript follows no call to a decorated function, and none from an argument. */
  function* unfollowedCall(
    fileName: string,
    callee: ts.TextSpan,
    isArgument: boolean,
  ): Asking<Call[]> {
    const at = callee.start + callee.length - 1;
    const target = yield* targetAt(fileName, at);
    if (target) return [{ item: itemOf(target), span: callee }];
    const item = isArgument && (yield* firstItemAt(fileName, at));
    return item ? [{ item: itemToOriginal(item), span: callee }] : [];
  }

  function* firstItemAt(fileName: string, offset: number): Asking<Item | undefined> {
    return [yield* answer(source.prepare(fileName, offset))].flat()[0];
  }

  /** One entry for each item, without the calls that only the view makes. Moves the spans back. */
  function merge(calls: readonly Call[], fileOfSpans?: string): [Item, ts.TextSpan[]][] {
    const written = calls.flatMap(({ item, span }) => {
      const document = documents.get(fileOfSpans ?? item.file);
      if (document && !document.isWritten(span.start)) return [];
      return { item, span: document?.toOriginal(span) ?? span };
    });
    const keyOf = ({ item }: Call) =>
      placeKey({ fileName: item.file, textSpan: item.selectionSpan });
    return groupBy(written, keyOf).map((group) => [
      group.at(-1)!.item,
      distinct(group, ({ span }) => `${span.start} ${span.length}`).map(({ span }) => span),
    ]);
  }

  return { prepare, incoming, outgoing };
}
