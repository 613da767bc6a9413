// The protocol's edits, moved from the views to the originals by the code that tsserver's go through.
import type ts from "typescript";
import type * as lsp from "vscode-languageserver-protocol";
import { loadTypeScript } from "../../../transformer/project/typescript.js";
import { editsToOriginal } from "../shared/edits.js";
import type { Documents } from "./documents.js";

export interface FileEdits {
  uri: string;
  edits: lsp.TextEdit[];
}

export function editsByFile({
  changes = {},
  documentChanges = [],
}: lsp.WorkspaceEdit): FileEdits[] {
  return [
    ...Object.entries(changes).map(([uri, edits]) => ({ uri, edits })),
    ...documentChanges.flatMap((each) =>
      "edits" in each ? { uri: each.textDocument.uri, edits: each.edits as lsp.TextEdit[] } : [],
    ),
  ];
}

/** The same edit with other changes to the texts. What it creates, renames or deletes stays. */
export function withEdits(edit: lsp.WorkspaceEdit, files: FileEdits[]): lsp.WorkspaceEdit {
  if (!edit.documentChanges) {
    return { ...edit, changes: Object.fromEntries(files.map(({ uri, edits }) => [uri, edits])) };
  }
  const operations = edit.documentChanges.filter((each) => "kind" in each);
  const documentChanges = [
    ...operations.filter(({ kind }) => kind === "create"),
    // The native server's versions count our messages, not the editor's.
    ...files.map(({ uri, edits }) => ({ textDocument: { uri, version: null }, edits })),
    ...operations.filter(({ kind }) => kind !== "create"),
  ];
  return { ...edit, changes: undefined, documentChanges };
}

/** Undefined for an edit that would lose a decorator or write generated text. */
export function editToOriginal(
  edit: lsp.WorkspaceEdit,
  documents: Documents,
): lsp.WorkspaceEdit | undefined {
  const files = filesToOriginal(editsByFile(edit), documents);
  return files && withEdits(edit, files);
}

export function textEditsToOriginal(
  uri: string,
  edits: lsp.TextEdit[],
  documents: Documents,
): lsp.TextEdit[] | undefined {
  return filesToOriginal([{ uri, edits }], documents)?.[0].edits;
}

function filesToOriginal(files: FileEdits[], documents: Documents): FileEdits[] | undefined {
  const decorated = files.map(({ uri }) => documents.get(uri));
  const first = decorated.find(Boolean);
  if (!first) {
    const isClean = ({ newText }: lsp.TextEdit) => documents.reword(newText) === newText;
    return files.every(({ edits }) => edits.every(isClean)) ? files : undefined;
  }
  const inView = files.map(({ uri, edits }, index) => ({
    fileName: uri,
    // In a file without a view only the new text can change, so its spans are never read.
    textChanges: edits.map(({ range, newText }) => ({
      span: decorated[index]?.view.spanOf(range) ?? { start: 0, length: 0 },
      newText,
    })),
  }));
  const context = {
    ts: loadTypeScript(),
    documents: {
      get: (uri: string) => documents.get(uri)?.document,
      reword: (text: string) => documents.reword(text),
    },
  };
  return editsToOriginal(context, inView, formatOf(first.document.text))?.map(
    ({ fileName, textChanges }, index) => ({
      uri: fileName,
      edits: textChanges.map(({ span, newText }, at) => ({
        range: decorated[index]?.original.rangeOf(span) ?? files[index].edits[at].range,
        newText,
      })),
    }),
  );
}

/** A request for actions comes without format options, so the file's own indentation decides. */
function formatOf(text: string): ts.FormatCodeSettings {
  const indent = /^(?:\t| +)(?=[^\s*])/m.exec(text)?.[0] ?? "\t";
  const size = indent === "\t" ? 4 : indent.length;
  return {
    ...loadTypeScript().getDefaultFormatCodeSettings(text.includes("\r\n") ? "\r\n" : "\n"),
    convertTabsToSpaces: !/^\t/m.test(text),
    indentSize: size,
    tabSize: size,
  };
}
