// Where a file's decorated functions stand, in the original and in the view.
import type ts from "typescript";
import type { InlineFunction } from "../../../transformer/syntax/model.js";
import { rangeOf, type TypeScript } from "../../../transformer/syntax/parser.js";
import { walkAtSigns } from "../../../transformer/syntax/walk.js";
import type { MappedText } from "../../../transformer/text/mapped-text.js";
import type { Range } from "../../../transformer/text/range.js";
import type { ViewedFunction, ViewedInline } from "../../../transformer/views/landmarks.js";
import type { TypesView } from "../../../transformer/views/types-view.js";

/** A decorated function that has a name to be called by. */
export interface NamedFunction {
  name: string;
  kind: "function" | "member";
  isExported: boolean;
  /** In the original: all of its declaration, with the decorators. */
  whole: Range;
  /** In the original: the name of each declaration, or `default` for an anonymous function. */
  names: Range[];
  viewed: Pick<
    ViewedFunction,
    "start" | "binding" | "aliases" | "undecoratedNames" | "implementation"
  >;
}

/** A declared function. In the view, its one name is several symbols. */
export interface DocumentFunction extends NamedFunction {
  viewed: ViewedFunction;
  /** In the original, where its leading comments start. */
  fullStart: number;
}

/** A member, an inline function or a default arrow. */
export interface DocumentInline {
  viewed: ViewedInline;
  /** In the original, from the first decorator to the end. */
  whole: Range;
  /** All that stands for `whole`: the calls, and the key or punctuation around them. */
  inView: Range;
  /** Where it is a member, a default export, or the value of a variable or a field. */
  named: NamedFunction | undefined;
}

/** `finished` leads from the scanned text to the original. */
export function locateDeclared(viewed: ViewedFunction, finished: MappedText): DocumentFunction {
  const { source } = viewed;
  return {
    name: source.name ?? "default",
    kind: "function",
    isExported: source.exported !== "no",
    viewed,
    whole: finished.rangeToOriginal(source),
    fullStart: finished.toOriginal(source.declarations[0].fullStart),
    names: source.declarations.map(({ name, exportKeywords }) =>
      finished.rangeToOriginal(source.name ? name : exportKeywords.at(-1)!),
    ),
  };
}

export function locateInline(
  ts: TypeScript,
  { scan, mapped, inline }: TypesView,
  finished: MappedText,
): DocumentInline[] {
  if (inline.length === 0) return [];
  const { sourceFile } = scan;
  const parents = new Map<ts.Node, ts.Node | undefined>();
  walkAtSigns(ts, sourceFile, ({ node, parent }) => parents.set(node, parent?.node));

  function named({ source, implementation }: ViewedInline): NamedFunction | undefined {
    const holder = source.kind === "inline" ? parents.get(source.node)! : source.node;
    const name = nameIn(holder, source);
    const binding = name && mapped.toView(name.start);
    if (!name || binding === undefined) return undefined;
    const declaration = rangeOf(ts, holder, sourceFile);
    const start = mapped.toView(source.front?.start ?? declaration.start) ?? binding;
    const isExported = ts.isExportAssignment(holder);
    return {
      name: sourceFile.text.slice(name.start, name.end),
      kind: isExported || ts.isVariableDeclaration(holder) ? "function" : "member",
      isExported,
      whole: finished.rangeToOriginal(declaration),
      names: [finished.rangeToOriginal(name)],
      viewed: { start, binding, aliases: [], undecoratedNames: [binding], implementation },
    };
  }

  function nameIn(holder: ts.Node, { kind, front }: InlineFunction): Range | undefined {
    if (ts.isExportAssignment(holder)) {
      const end = holder.expression.pos;
      return holder.isExportEquals ? undefined : { start: end - "default".length, end };
    }
    if (kind !== "inline") return front;
    const isNamed =
      ts.isVariableDeclaration(holder) ||
      ts.isPropertyDeclaration(holder) ||
      ts.isPropertyAssignment(holder);
    return isNamed ? rangeOf(ts, holder.name, sourceFile) : undefined;
  }

  return inline.map((viewed) => ({
    viewed,
    whole: finished.rangeToOriginal(viewed.source),
    inView: withSurroundings(viewed, mapped),
    named: named(viewed),
  }));
}

function withSurroundings({ start, end, source }: ViewedInline, mapped: MappedText): Range {
  const [before, after] = [start - 1, end].map((offset) => {
    const segment = mapped.segmentAt(offset);
    const isOwn = segment.kind === "generated" && segment.original.start === source.start;
    return isOwn ? segment : undefined;
  });
  return {
    start: source.front ? mapped.toView(source.front.start)! : (before?.start ?? start),
    end: after?.end ?? end,
  };
}
