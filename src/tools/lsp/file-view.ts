// Most decorated files of a project are only imported, and no answer is about them. So the scanner
// makes their types view, and the much slower parser makes a `Document` only when one is needed.
import { loadTypeScript } from "../../../transformer/project/typescript.js";
import { scanTokens } from "../../../transformer/syntax/scanner/index.js";
import { LENIENT, type Strictness } from "../../../transformer/views/strictness.js";
import { plainTypesView } from "../../../transformer/views/types-view.js";
import { Document } from "../shared/document.js";
import { generatedNamesOf } from "../shared/views.js";
import { DecoratedFile } from "./documents.js";

export interface View {
  /** What the native server gets. */
  text: string;
  file: DecoratedFile;
}

interface Written {
  text: string;
  fileName: string;
  languageId: string;
  strictness?: Strictness;
}

/** Undefined for a file that needs no view. One that is open in the editor is parsed at once. */
export function viewOf(
  { text, fileName, languageId, strictness = LENIENT }: Written,
  isOpen: boolean,
): View | undefined {
  const parse = () => Document.read(loadTypeScript(), text, fileName, strictness);
  const model = isOpen ? "uncertain" : scanTokens({ text, fileName });
  if (!model) return undefined;
  const scanned = model === "uncertain" ? undefined : plainTypesView(model, strictness);
  const parsed = scanned ? undefined : parse();
  const view = scanned ?? parsed?.view;
  if (!view) return undefined;

  const served = view.mapped.text;
  const documentOf = (): Document => {
    const document = parsed ?? parse();
    if (document?.view.mapped.text === served) return document;
    // Positions would be moved wrongly, and an edit would damage the file.
    throw new Error(`fndeco's scanner and parser disagree about ${fileName}. Open it to go on.`);
  };
  return { text: served, file: new DecoratedFile(documentOf, generatedNamesOf(view), languageId) };
}
