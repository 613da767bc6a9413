// Passes messages between the editor and the native server. Requests are moved into the views, and
// answers back to the text that the user sees.
import { ResponseError, type CancellationToken, type MessageConnection } from "vscode-jsonrpc/node";
import * as lsp from "vscode-languageserver-protocol";
import { versionOfPackage } from "../../../transformer/project/packages.js";
import { findUntestedWarning } from "../../../transformer/project/tested-versions.js";
import type { Legend } from "../shared/annotations.js";
import { asksForDiagnostics, forEditor, forServer, legendOf } from "./capabilities.js";
import type { RequestScope, Feature } from "./feature.js";
import { annotations } from "./features/annotations.js";
import { callHierarchy } from "./features/call-hierarchy.js";
import { diagnostics } from "./features/diagnostics.js";
import { fixes } from "./features/fixes.js";
import { information } from "./features/information.js";
import { navigation } from "./features/navigation.js";
import { references } from "./features/references.js";
import { syntax } from "./features/syntax.js";
import type { StartServer } from "./native-server.js";
import { Places, type Ask } from "./places.js";
import { Programs } from "./programs.js";
import { Publisher } from "./publisher.js";
import { urisIn, type Search } from "./search-scope.js";
import { SET_LOG_LEVEL } from "./served-texts.js";
import { SyntaxServer } from "./syntax-server.js";
import { askUnknown } from "./unknown-method.js";
import { Watchdog } from "./watchdog.js";
import { Workspace } from "./workspace.js";

const FEATURES: Feature = {
  ...syntax,
  ...diagnostics,
  ...information,
  ...navigation,
  ...references,
  ...callHierarchy,
  ...annotations,
  ...fixes,
};

const REFRESH = "workspace/diagnostic/refresh";

/** These say nothing about a file's text. */
const UNMAPPED = new Set(["shutdown", "custom/projectInfo"]);

/**
 * Their answers can lie in files that the open ones do not import. For them the native server may also load more
 * projects, whose decorated files it reads as written.
 */
const SEARCHES = new Set([
  "textDocument/references",
  "textDocument/rename",
  "textDocument/implementation",
  "callHierarchy/incomingCalls",
  "codeLens/resolve",
]);

/** The native server's texts are no longer those that the request began with, so it starts again. */
class Outdated extends Error {}

interface Connections {
  editor: MessageConnection;
  server: MessageConnection;
  startServer: StartServer;
  typescriptFolder: string;
}

export class Session {
  /** Whether the editor has announced the end, as the protocol asks of it. */
  isShutDown = false;
  readonly #connections: Connections;
  readonly #programs: Programs;
  readonly #workspace: Workspace;
  readonly #watchdog = this.#newWatchdog();
  readonly #syntaxWatchdog = this.#newWatchdog();
  readonly #warnings = new Set<string>();
  #syntaxServer: SyntaxServer | undefined;
  #publisher: Publisher | undefined;
  #legend: Legend = {};
  #canRefresh = false;
  #edits = 0;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(connections: Connections) {
    const { editor, server, typescriptFolder } = connections;
    this.#connections = connections;
    this.#programs = new Programs(typescriptFolder, server, this.#watchdog);
    this.#workspace = new Workspace({
      programs: this.#programs,
      waitForServer: (uri) => this.#programs.waitForServer(uri),
      notifyServer: (method, params) => notify(server, method, params),
      warn: (message) => this.#warn(message),
    });
    editor.onRequest((method, params, token) => this.#request(method, params, token));
    editor.onNotification((method, params) => {
      this.#inOrder(() => this.#onNotification(method, params)).catch((error: Error) =>
        this.#warn(`${method} failed: ${error.message}`),
      );
      this.#publisher?.notice(method, params);
    });
    server.onRequest((method, params, token) => request(editor, method, params, token));
    server.onRequest(REFRESH, () => this.#refreshDiagnostics());
    server.onNotification((method, params) => {
      this.#watchdog.noteActivity();
      notify(editor, method, params);
    });
    // vscode-jsonrpc passes progress to no general handler (lib/common/connection.js).
    server.onUnhandledProgress((params) => notify(editor, "$/progress", params));
  }

  /** The editor's messages take effect in the order in which it sent them. */
  #inOrder<Result>(step: () => Result | Promise<Result>): Promise<Result> {
    const result = this.#queue.then(step);
    this.#queue = result.catch(() => {});
    return result;
  }

  #onNotification(method: string, params: object | undefined): void {
    const workspace = this.#workspace;
    switch (method) {
      case "textDocument/didOpen":
        return workspace.open((params as lsp.DidOpenTextDocumentParams).textDocument);
      case "textDocument/didChange":
        this.#edits++;
        return workspace.change(params as lsp.DidChangeTextDocumentParams);
      case "textDocument/didClose":
        return workspace.close((params as lsp.DidCloseTextDocumentParams).textDocument);
      case "workspace/didChangeConfiguration":
        this.#syntaxServer?.configure(params!);
        break;
      case SET_LOG_LEVEL:
        workspace.texts.logLevel = (params as { verbosity?: number }).verbosity;
        break;
      case "workspace/didChangeWatchedFiles":
        // To the native server a view is an open file, whose change the editor knows of already.
        if (workspace.checkDisk()) this.#refreshDiagnostics();
    }
    notify(this.#connections.server, method, params);
  }

  #refreshDiagnostics(): void {
    if (this.isShutDown) return;
    if (this.#publisher) this.#publisher.refresh();
    else if (this.#canRefresh) this.#connections.editor.sendRequest(REFRESH).catch(() => {});
  }

  async #request(
    method: string,
    params: object | undefined,
    token: CancellationToken,
  ): Promise<unknown> {
    if (method === "initialize") return this.#initialize(params as lsp.InitializeParams);
    if (method === "shutdown") {
      this.isShutDown = true;
      this.#publisher?.stop();
    }
    const workspace = this.#workspace;
    let edits: number | undefined;
    let search: Search | undefined;
    for (;;) {
      // Only the start waits its turn. A slow answer holds up no other.
      const { answer, revision } = await this.#inOrder(async () => {
        if (this.#edits !== (edits ??= this.#edits)) {
          throw new ResponseError(lsp.LSPErrorCodes.ContentModified, "The text has changed.");
        }
        if (token.isCancellationRequested) {
          throw new ResponseError(lsp.LSPErrorCodes.RequestCancelled, "Cancelled.");
        }
        const needsViews = !UNMAPPED.has(method) && !Object.hasOwn(syntax, method);
        if (SEARCHES.has(method)) search = workspace.searchAt(uriOf(params), positionOf(params));
        if (needsViews) await workspace.catchUp(uriOf(params), search);
        return { answer: this.#answer(method, params, token), revision: workspace.revision };
      });
      try {
        const result = await answer;
        if (!search) return result;
        await this.#inOrder(() => workspace.catchUpAfter(search!, urisIn(result)));
        if (workspace.revision === revision) return result;
      } catch (error) {
        if (!(error instanceof Outdated)) throw error;
      }
    }
  }

  async #answer(
    method: string,
    params: object | undefined,
    token: CancellationToken,
  ): Promise<unknown> {
    const workspace = this.#workspace;
    const { documents, revision } = workspace;
    const ask: Ask = async (question, name = method) => {
      if (workspace.revision !== revision) throw new Outdated();
      return this.#watchdog.guard(
        request(this.#connections.server, name, withoutPartialResults(question), token),
      );
    };
    const scope: RequestScope = {
      documents,
      places: new Places(documents, ask),
      programs: this.#programs,
      legend: this.#legend,
      warn: (message) => this.#warn(message),
      textOf: (uri) => workspace.textOf(uri),
      ask,
      askAbout: (text, question) =>
        this.#syntaxWatchdog.guard(
          this.#syntaxServer!.ask(method, withoutPartialResults(question), text, token),
        ),
    };
    if (UNMAPPED.has(method)) return scope.ask(params!);
    const handler = Object.hasOwn(FEATURES, method) ? FEATURES[method] : askUnknown;
    return handler(params as never, scope);
  }

  async #initialize(offered: lsp.InitializeParams): Promise<lsp.InitializeResult> {
    const { editor, server, startServer, typescriptFolder } = this.#connections;
    const warning = findUntestedWarning(versionOfPackage(typescriptFolder));
    if (warning) this.#warn(warning);
    const params = forServer(offered);
    const { didChangeWatchedFiles, diagnostics } = params.capabilities.workspace ?? {};
    this.#workspace.isWatched = didChangeWatchedFiles?.dynamicRegistration === true;
    const options = params.initializationOptions as { logVerbosity?: number } | null | undefined;
    this.#workspace.texts.logLevel = options?.logVerbosity;
    this.#canRefresh = diagnostics?.refreshSupport === true;
    this.#syntaxServer = new SyntaxServer(startServer, editor, params);
    if (!asksForDiagnostics(offered)) {
      this.#publisher = new Publisher({
        diagnose: (uri, token) =>
          this.#request(
            "textDocument/diagnostic",
            { textDocument: { uri } },
            token,
          ) as Promise<lsp.FullDocumentDiagnosticReport | null>,
        publish: (report) => notify(editor, "textDocument/publishDiagnostics", report),
        warn: (message) => this.#warn(message),
      });
    }
    const result = await this.#watchdog.guard(
      server.sendRequest<lsp.InitializeResult>("initialize", params),
    );
    this.#legend = legendOf(result);
    return forEditor(result);
  }

  #newWatchdog(): Watchdog {
    return new Watchdog({
      show: (type, message) => this.#show(type, message),
      recover: () => this.#refreshDiagnostics(),
    });
  }

  #warn(message: string): void {
    if (this.#warnings.size < this.#warnings.add(message).size)
      this.#show(lsp.MessageType.Warning, message);
  }

  #show(type: lsp.MessageType, message: string): void {
    notify(this.#connections.editor, "window/showMessage", { type, message: `fndeco: ${message}` });
  }
}

/** The file that a request is about, if it names one. */
function uriOf(params?: Partial<Record<"textDocument" | "item", { uri?: string }>>) {
  return (params?.textDocument ?? params?.item)?.uri;
}

function positionOf(params?: { position?: lsp.Position; item?: Partial<lsp.CallHierarchyItem> }) {
  return params?.position ?? params?.item?.selectionRange?.start;
}

/** Parts of an answer would reach the editor as progress, with the view's positions. */
function withoutPartialResults<Params>(params: Params): Params {
  return params && { ...params, partialResultToken: undefined };
}

/** vscode-jsonrpc would send absent parameters as `[null]`. */
function request<Result>(
  to: MessageConnection,
  method: string,
  params: object | undefined,
  token: CancellationToken,
): Promise<Result> {
  return params ? to.sendRequest(method, params, token) : to.sendRequest(method, token);
}

/** A write fails only once the other side has gone, and that ends the session anyway. */
function notify(to: MessageConnection, method: string, params: object | undefined): void {
  const send = async () =>
    params ? to.sendNotification(method, params) : to.sendNotification(method);
  send().catch(() => {});
}
