// Features that need no types. TypeScript's parser takes decorators on functions, so a second
// service answers these from the original, as VS Code's syntax server does without any plugin.
import type ts from "typescript";
import type { Context, Overrides } from "./feature.js";
import { Formatter } from "../shared/formatter.js";

const SYNTACTIC = [
  "commentSelection",
  "getBraceMatchingAtPosition",
  "getBreakpointStatementAtPosition",
  "getDocCommentTemplateAtPosition",
  "getEncodedSyntacticClassifications",
  "getFormattingEditsForDocument",
  "getJsxClosingTagAtPosition",
  "getLinkedEditingRangeAtPosition",
  "getNameOrDottedNameSpan",
  "getNavigationBarItems",
  "getNavigationTree",
  "getOutliningSpans",
  "getSmartSelectionRange",
  "getSpanOfEnclosingComment",
  "getSyntacticClassifications",
  "isValidBraceCompletionAtPosition",
  "toggleLineComment",
  "toggleMultilineComment",
  "uncommentSelection",
] as const satisfies (keyof ts.LanguageService)[];

type Method = (fileName: string, ...rest: unknown[]) => unknown;

export function syntax({ ts, project, service, documents }: Context): Overrides {
  const script = (fileName: string) => project.projectService.getScriptInfo(fileName)!;
  const host: ts.LanguageServiceHost = {
    getScriptSnapshot: (fileName) => script(fileName).getSnapshot(),
    getScriptVersion: (fileName) => script(fileName).getLatestVersion(),
    getScriptKind: (fileName) => project.getScriptKind(fileName),
    getScriptFileNames: () => [],
    getCompilationSettings: () => project.getCompilationSettings(),
    getCancellationToken: () => project.getCancellationToken(),
    getCurrentDirectory: () => project.getCurrentDirectory(),
    getDefaultLibFileName: () => project.getDefaultLibFileName(),
    getNewLine: () => project.getNewLine(),
    fileExists: (path) => project.fileExists(path),
    readFile: (path) => project.readFile(path),
  };
  const originals = ts.createLanguageService(host, undefined, ts.LanguageServiceMode.Syntactic);

  const route =
    (name: (typeof SYNTACTIC)[number]): Method =>
    (fileName, ...rest) =>
      ((documents.get(fileName) ? originals : service)[name] as Method)(fileName, ...rest);

  function formatterAt(fileName: string, position: number): Formatter | undefined {
    const document = documents.get(fileName);
    return document && new Formatter(ts, document.text, fileName, position);
  }

  return {
    ...Object.fromEntries(SYNTACTIC.map((name) => [name, route(name)])),

    getIndentationAtPosition: (fileName, position, format) =>
      formatterAt(fileName, position)?.indentation(position, format) ??
      service.getIndentationAtPosition(fileName, position, format),

    getFormattingEditsForRange: (fileName, start, end, format) =>
      formatterAt(fileName, start)?.range(start, end, format) ??
      service.getFormattingEditsForRange(fileName, start, end, format),

    getFormattingEditsAfterKeystroke: (fileName, position, key, format) =>
      formatterAt(fileName, position)?.keystroke(position, key, format) ??
      service.getFormattingEditsAfterKeystroke(fileName, position, key, format),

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
