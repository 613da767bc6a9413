// The protocol's edits, moved from the views to the originals by the code that tsserver's go through.
import type ts from "typescript";
import type * as lsp from "vscode-languageserver-protocol";
import { loadTypeScript } from "../../../transformer/project/typescript.js";
import { editsToOriginal } from "../shared/edits.js";
import type { Places } from "./places.js";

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
  places: Places,
): lsp.WorkspaceEdit | undefined {
  const files = filesToOriginal(editsByFile(edit), places);
  return files && withEdits(edit, files);
}

export function textEditsToOriginal(
  uri: string,
  edits: lsp.TextEdit[],
  places: Places,
): lsp.TextEdit[] | undefined {
  return filesToOriginal([{ uri, edits }], places)?.[0].edits;
}

function filesToOriginal(files: FileEdits[], places: Places): FileEdits[] | undefined {
  const { documents } = places;
  const first = files.map(({ uri }) => documents.get(uri)).find(Boolean);
  if (!first) {
    const isClean = ({ newText }: lsp.TextEdit) => documents.reword(newText) === newText;
    return files.every(({ edits }) => edits.every(isClean)) ? files : undefined;
  }
  const inView = files.map(({ uri, edits }) => ({
    fileName: uri,
    textChanges: edits.map(({ range, newText }) => ({
      span: places.view(uri).spanOf(range),
      newText,
    })),
  }));
  const moved = editsToOriginal({ ts: loadTypeScript(), documents }, inView, formatOf(first.text));
  return moved?.map(({ fileName: uri, textChanges }) => ({
    uri,
    edits: textChanges.map(({ span, newText }) => ({
      range: places.original(uri).rangeOf(span),
      newText,
    })),
  }));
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
