// Editor and native server agree on what they can do, less what could not be moved between the texts.
import type * as lsp from "vscode-languageserver-protocol";
import type { Legend } from "../shared/annotations.js";

export function asksForDiagnostics({ capabilities }: lsp.InitializeParams): boolean {
  return capabilities.textDocument?.diagnostic !== undefined;
}

export function forServer(params: lsp.InitializeParams): lsp.InitializeParams {
  const { capabilities } = params;
  const { general, textDocument, workspace } = capabilities;
  return {
    ...params,
    capabilities: {
      ...capabilities,
      // Every editor has UTF-16, in which our offsets count. The server would prefer UTF-8.
      general: { ...general, positionEncodings: ["utf-16"] },
      // Where we ask in the editor's place, we want to hear of changes on disk.
      workspace: asksForDiagnostics(params)
        ? workspace
        : { ...workspace, diagnostics: { refreshSupport: true } },
      textDocument: {
        ...textDocument,
        diagnostic: textDocument?.diagnostic ?? textDocument?.publishDiagnostics,
        // An action must come with its edit, so that a harmful one is never offered.
        codeAction: textDocument?.codeAction && {
          ...textDocument.codeAction,
          resolveSupport: undefined,
        },
        // Offsets into a label would not outlast the change of a generated name in it.
        signatureHelp: textDocument?.signatureHelp && {
          ...textDocument.signatureHelp,
          signatureInformation: {
            ...textDocument.signatureHelp.signatureInformation,
            parameterInformation: undefined,
          },
        },
      },
    },
  };
}

export function forEditor(result: lsp.InitializeResult): lsp.InitializeResult {
  // Without its own form of references, Visual Studio asks for the standard one.
  const capabilities = { ...result.capabilities, _vs_referencesProvider: undefined };
  return { ...result, capabilities };
}

/** The server numbers only the kinds of token that the editor knows. */
export function legendOf({ capabilities }: lsp.InitializeResult): Legend {
  const { tokenTypes = [], tokenModifiers = [] } =
    capabilities.semanticTokensProvider?.legend ?? {};
  const [type, local] = [tokenTypes.indexOf("function"), tokenModifiers.indexOf("local")];
  return { function: type < 0 ? undefined : type, local: local < 0 ? undefined : 1 << local };
}
