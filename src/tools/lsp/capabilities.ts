// Editor and native server agree on what they can do, less what could not be moved between the texts.
import type * as lsp from "vscode-languageserver-protocol";

export function forServer(params: lsp.InitializeParams): lsp.InitializeParams {
  const { capabilities } = params;
  const { general, textDocument } = capabilities;
  return {
    ...params,
    capabilities: {
      ...capabilities,
      // Every editor has UTF-16, in which our offsets count. The server would prefer UTF-8.
      general: { ...general, positionEncodings: ["utf-16"] },
      textDocument: {
        ...textDocument,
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
