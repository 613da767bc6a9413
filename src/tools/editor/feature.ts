import type ts from "typescript";
import type { TypeScript } from "../../../transformer/syntax/parser.js";
import type { Core } from "../shared/core/core.js";
import type { Documents } from "./documents.js";

/** The language service, with the methods that tsserver calls though they have no typings. */
export interface Service extends ts.LanguageService {
  getDefinitionAtPosition(
    fileName: string,
    position: number,
    ...flags: boolean[]
  ): readonly ts.DefinitionInfo[] | undefined;
  getRegionSemanticDiagnostics(
    fileName: string,
    ranges: ts.TextRange[],
  ): { diagnostics: ts.Diagnostic[]; spans: ts.TextSpan[] } | undefined;
  updateIsDefinitionOfReferencedSymbols(
    symbols: readonly ts.ReferencedSymbol[],
    definitions: Pick<Set<ts.DocumentSpan>, "has"> & { add(span: ts.DocumentSpan): unknown },
  ): boolean;
  mapCode(fileName: string, ...rest: unknown[]): readonly ts.FileTextChanges[];
}

/** What the features have of one project. */
export interface PluginState extends Core {
  ts: TypeScript;
  project: ts.server.Project;
  /** Speaks of the views. */
  service: Service;
  documents: Documents;
}

/** The methods that one part of the plugin replaces. They speak of the originals. */
export type Overrides = Partial<Service>;
