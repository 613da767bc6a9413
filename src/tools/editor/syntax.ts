// Features that need no types. A second service answers these from the original, in which the decorators
// that TypeScript's parser does not take are disguised.
import type ts from "typescript";
import { walk } from "../../../transformer/syntax/walk.js";
import { Disguise } from "../shared/disguise.js";
import type { Document } from "../shared/document.js";
import { syntacticService } from "../shared/syntactic-service.js";
import type { PluginState, Overrides } from "./feature.js";

/** These go by tokens, or must cover the decorators' own. */
const AS_WRITTEN = [
  "commentSelection",
  "getEncodedSyntacticClassifications",
  "getSyntacticClassifications",
  "toggleLineComment",
  "toggleMultilineComment",
  "uncommentSelection",
] as const satisfies (keyof ts.LanguageService)[];

/** Each takes a position after the file's name, or nothing. All places in its answer are spans. */
const IN_DISGUISE = [
  "getBraceMatchingAtPosition",
  "getBreakpointStatementAtPosition",
  "getJsxClosingTagAtPosition",
  "getLinkedEditingRangeAtPosition",
  "getNameOrDottedNameSpan",
  "getOutliningSpans",
  "getSpanOfEnclosingComment",
  "isValidBraceCompletionAtPosition",
] as const satisfies (keyof ts.LanguageService)[];

/** These are about declarations, so they read the text without the decorators. */
const ABOUT_DECLARATIONS = [
  "getDocCommentTemplateAtPosition",
  "getNavigationBarItems",
  "getNavigationTree",
] as const satisfies (keyof ts.LanguageService)[];

type Method = (fileName: string, ...rest: unknown[]) => unknown;

interface Reader {
  disguise: Disguise;
  service: ts.LanguageService;
}

export function syntax({ ts, project, service, documents }: PluginState): Overrides {
  const serviceFor = (fileName: string, text: string): ts.LanguageService =>
    syntacticService(ts, text, project.getScriptKind(fileName), project.getNewLine());
  // An editor asks several things about each version of a file.
  const services = new WeakMap<Document, Map<string, ts.LanguageService>>();

  function keptService(document: Document, text: string): ts.LanguageService {
    if (!services.has(document)) services.set(document, new Map());
    const byText = services.get(document)!;
    if (!byText.has(text)) byText.set(text, serviceFor(document.sourceFile.fileName, text));
    return byText.get(text)!;
  }

  function readerOf(fileName: string, make: (document: Document) => Disguise): Reader | undefined {
    const document = documents.get(fileName);
    const disguise = document && make(document);
    return disguise && { disguise, service: keptService(document, disguise.text) };
  }

  const asOperands = (fileName: string, formatFrom?: number): Reader | undefined =>
    readerOf(fileName, (document) => Disguise.asOperands(ts, document, formatFrom));
  const leftOut = (fileName: string): Reader | undefined =>
    readerOf(fileName, (document) => Disguise.leftOut(ts, document));

  const asWritten =
    (name: (typeof AS_WRITTEN)[number]): Method =>
    (fileName, ...rest) => {
      const document = documents.get(fileName);
      const asked = document ? keptService(document, document.text) : service;
      return (asked[name] as Method)(fileName, ...rest);
    };

  const inDisguise =
    (name: keyof ts.LanguageService, read: (fileName: string) => Reader | undefined): Method =>
    (fileName, first, ...rest) => {
      const reader = read(fileName);
      if (!reader) return (service[name] as Method)(fileName, first, ...rest);
      const { disguise } = reader;
      const position = typeof first === "number" ? disguise.fromOriginal(first) : first;
      const found = (reader.service[name] as Method)(fileName, position, ...rest);
      return withSpans(found, (span, key) =>
        key === "spans" ? disguise.declarationToOriginal(span) : disguise.toOriginal(span),
      );
    };

  /** `ask` gets a service, and the way from the original's positions to its own. */
  function format(
    fileName: string,
    from: number | undefined,
    ask: (asked: ts.LanguageService, move: (position: number) => number) => ts.TextChange[],
  ): ts.TextChange[] {
    const reader = asOperands(fileName, from);
    if (!reader) return ask(service, (position) => position);
    const { disguise } = reader;
    return disguise.changesToOriginal(ask(reader.service, (at) => disguise.fromOriginal(at)));
  }

  return {
    ...Object.fromEntries([
      ...AS_WRITTEN.map((name) => [name, asWritten(name)] as const),
      ...IN_DISGUISE.map((name) => [name, inDisguise(name, asOperands)] as const),
      ...ABOUT_DECLARATIONS.map((name) => [name, inDisguise(name, leftOut)] as const),
    ]),

    getSmartSelectionRange(fileName, position) {
      const reader = asOperands(fileName);
      if (!reader) return service.getSmartSelectionRange(fileName, position);
      const { disguise } = reader;
      const found = reader.service.getSmartSelectionRange(
        fileName,
        disguise.fromOriginal(position),
      );
      const spans = [...walk([found], ({ parent }) => (parent ? [parent] : []))];
      return disguise
        .selectionsToOriginal(
          position,
          spans.map(({ textSpan }) => textSpan),
        )
        .reduceRight<ts.SelectionRange | undefined>(
          (parent, textSpan) => ({ textSpan, parent }),
          undefined,
        )!;
    },

    getIndentationAtPosition(fileName, position, options) {
      const reader = asOperands(fileName, position);
      const at = reader?.disguise.fromOriginal(position) ?? position;
      return (reader?.service ?? service).getIndentationAtPosition(fileName, at, options);
    },

    getFormattingEditsForDocument: (fileName, options) =>
      format(fileName, undefined, (asked) =>
        asked.getFormattingEditsForDocument(fileName, options),
      ),

    getFormattingEditsForRange: (fileName, start, end, options) =>
      format(fileName, start, (asked, move) =>
        asked.getFormattingEditsForRange(fileName, move(start), move(end), options),
      ),

    getFormattingEditsAfterKeystroke: (fileName, position, key, options) =>
      format(fileName, position, (asked, move) =>
        asked.getFormattingEditsAfterKeystroke(fileName, move(position), key, options),
      ),

    // This one reads the program, where a comment can stand twice.
    getTodoComments(fileName, descriptors) {
      const comments = service.getTodoComments(fileName, descriptors).map((comment) => {
        const { start } = documents.toOriginal(fileName, { start: comment.position, length: 1 });
        return [start, { ...comment, position: start }] as const;
      });
      return [...new Map(comments).values()];
    },

    toLineColumnOffset(fileName, position) {
      const place = documents.get(fileName)?.lines.positionAt(position);
      if (!place) return service.toLineColumnOffset!(fileName, position);
      return { line: place.line, character: place.column };
    },
  };
}

/** A copy of an answer, with each of its spans moved. `key` names the field that holds the span. */
function withSpans(
  value: unknown,
  move: (span: ts.TextSpan, key?: string) => ts.TextSpan,
  key?: string,
): unknown {
  if (Array.isArray(value)) return value.map((each) => withSpans(each, move, key));
  if (typeof value !== "object" || value === null) return value;
  if ("start" in value && "length" in value) return move(value as ts.TextSpan, key);
  return Object.fromEntries(
    Object.entries(value).map(([field, each]) => [field, withSpans(each, move, field)]),
  );
}
