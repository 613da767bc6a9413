// svelte-check turns each component into TypeScript, in which the scripts stand as they were written.
// The service gets the types view of that, and answers as if it held what it was given. Only the
// methods that svelte-check 4.8 calls are moved back (dist/src/ts6.js).
import type TS from "typescript";
import { typesViewOf } from "../../../transformer/project/view-source.js";
import {
  originalDiagnostics,
  syntaxDiagnostics,
} from "../../../transformer/restore/diagnostics.js";
import type { TypeScript } from "../../../transformer/syntax/parser.js";
import { mayHaveDecorators } from "../../../transformer/syntax/at-sign.js";
import { DECLARATIONS, SOURCE_FILE } from "../../../transformer/text/file-kind.js";
import { strictnessOf } from "../../../transformer/views/strictness.js";
import type { TypesView } from "../../../transformer/views/types-view.js";

export function withTypesViews(ts: TypeScript): TypeScript["createLanguageService"] {
  // Services share parsed files, so a service may never ask for a file's text.
  const latest = new Map<string, { text: string; view?: TypesView }>();
  const viewOf = ({ fileName }: { fileName: string }) => latest.get(fileName)?.view;
  const original = (file: TS.SourceFile) => viewOf(file)?.scan.sourceFile ?? file;

  return (host, ...rest) => {
    const getScriptSnapshot = (fileName: string): TS.IScriptSnapshot | undefined => {
      const snapshot = host.getScriptSnapshot(fileName);
      if (!snapshot) return undefined;
      const text = snapshot.getText(0, snapshot.getLength());
      if (latest.get(fileName)?.text !== text) {
        latest.set(fileName, { text, view: viewOfText(ts, host, text, fileName) });
      }
      const view = viewOf({ fileName });
      return view ? ts.ScriptSnapshot.fromString(view.mapped.text) : snapshot;
    };
    const viewHost = Object.assign(Object.create(host) as typeof host, { getScriptSnapshot });
    const service = ts.createLanguageService(viewHost, ...rest);

    return {
      ...service,
      getSyntacticDiagnostics(fileName) {
        const found = originalDiagnostics(service.getSyntacticDiagnostics(fileName), viewOf);
        const scan = viewOf({ fileName })?.scan;
        return scan ? syntaxDiagnostics(ts, scan, () => found) : found;
      },
      getSemanticDiagnostics: (fileName) =>
        originalDiagnostics(service.getSemanticDiagnostics(fileName), viewOf),
      getSuggestionDiagnostics: (fileName) =>
        originalDiagnostics(service.getSuggestionDiagnostics(fileName), viewOf),

      // svelte-check calls this to move an error about a store to the places that use the store.
      findReferences(fileName, position) {
        const inView = viewOf({ fileName })?.mapped.toView(position) ?? position;
        return service.findReferences(fileName, inView)?.map((symbol) => ({
          ...symbol,
          references: symbol.references.map((each) => {
            const start = viewOf(each)?.mapped.toOriginal(each.textSpan.start);
            return start === undefined ? each : { ...each, textSpan: { ...each.textSpan, start } };
          }),
        }));
      },

      // svelte-check takes a plain module's text and lines from here.
      getProgram() {
        const program = service.getProgram();
        return (
          program && { ...program, getSourceFiles: () => program.getSourceFiles().map(original) }
        );
      },
    };
  };
}

function viewOfText(
  ts: TypeScript,
  host: TS.LanguageServiceHost,
  text: string,
  fileName: string,
): TypesView | undefined {
  // The scan takes the syntax from the name.
  const kind = host.getScriptKind?.(fileName);
  const extension = kind === ts.ScriptKind.JS || kind === ts.ScriptKind.JSX ? "js" : "ts";
  const name = SOURCE_FILE.test(fileName) ? fileName : `${fileName}.${extension}`;
  const isCode = !DECLARATIONS.test(fileName) && !fileName.endsWith(".json");
  if (!isCode || !mayHaveDecorators(text)) return undefined;
  // svelte-check looks at the nodes around a diagnostic, so they need their parents.
  const file = ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);
  const view = typesViewOf(file, ts, strictnessOf(host.getCompilationSettings(), ts.version));
  if (view) view.scan.sourceFile.fileName = fileName;
  return view;
}
