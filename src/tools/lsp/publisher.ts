// TypeScript's server gives a file's diagnostics only when it is asked. For an editor that never
// asks, such as Helix 25.07 or Neovim before 0.10, this asks and sends it the answers.
import { CancellationTokenSource, type CancellationToken } from "vscode-jsonrpc/node";
import type * as lsp from "vscode-languageserver-protocol";

/** In milliseconds. No check starts between two keystrokes. */
const PAUSE = 200;

interface Host {
  diagnose(uri: string, token: CancellationToken): Promise<lsp.FullDocumentDiagnosticReport | null>;
  publish(params: lsp.PublishDiagnosticsParams): void;
  warn(message: string): void;
}

export class Publisher {
  readonly #host: Host;
  /** The version of each open file. The one that was edited last comes last. */
  readonly #versions = new Map<string, number>();
  #round = new CancellationTokenSource();
  #timer: NodeJS.Timeout | undefined;

  constructor(host: Host) {
    this.#host = host;
  }

  /** Takes each of the editor's notifications. */
  notice(method: string, params: object | undefined): void {
    if (/^textDocument\/did(?:Open|Change|Close)$/.test(method)) {
      const { uri, version } = (params as lsp.DidChangeTextDocumentParams).textDocument;
      this.#versions.delete(uri);
      if (method === "textDocument/didClose") this.#host.publish({ uri, diagnostics: [] });
      else this.#versions.set(uri, version);
    }
    if (/^(?:textDocument|workspace)\/did/.test(method)) this.refresh();
  }

  /** Any change may show in any file, so all open ones are checked again. */
  refresh(): void {
    this.stop();
    const { token } = (this.#round = new CancellationTokenSource());
    this.#timer = setTimeout(() => void this.#publishAll(token), PAUSE);
  }

  stop(): void {
    this.#round.cancel();
    clearTimeout(this.#timer);
  }

  async #publishAll(token: CancellationToken): Promise<void> {
    for (const [uri, version] of [...this.#versions].reverse()) {
      const report = await this.#host.diagnose(uri, token).catch(({ message }: Error) => {
        if (!token.isCancellationRequested) this.#host.warn(`cannot check ${uri}: ${message}`);
      });
      if (token.isCancellationRequested) return;
      this.#host.publish({ uri, version, diagnostics: report?.items ?? [] });
    }
  }
}
