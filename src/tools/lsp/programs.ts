// Asks the native server which files its programs hold. It alone knows, given imports, project
// references and the projects that a search has loaded.
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { MessageConnection } from "vscode-jsonrpc/node";
import { strictnessOf, type Strictness } from "../../../transformer/views/strictness.js";

/** The part of `typescript/async` that we use. Its typings are not there when fndeco is built. */
interface Api {
  getCurrentLanguageServerSnapshot(changes: { ensurePrograms: true }): Promise<{
    getProjects(): {
      parsedCommandLine: { fileNames: string[]; options: object };
      program: { getSourceFileNames(): Promise<string[]> };
    }[];
    dispose(): Promise<void>;
  }>;
}

export class Programs {
  readonly #folder: string;
  readonly #server: MessageConnection;
  #api: Promise<Api> | undefined;

  constructor(typescriptFolder: string, server: MessageConnection) {
    this.#folder = typescriptFolder;
    this.#server = server;
  }

  /** Each file's name, with the options of the project that lists it, or else of one that has it. */
  async files(anyOpenUri: string): Promise<Map<string, Strictness>> {
    // The API has a channel of its own. This answer shows that our earlier messages have arrived.
    await this.#server.sendRequest("custom/projectInfo", { textDocument: { uri: anyOpenUri } });
    const api = await (this.#api ??= this.#connect());
    const snapshot = await api.getCurrentLanguageServerSnapshot({ ensurePrograms: true });
    try {
      const files = new Map<string, Strictness>();
      for (const { parsedCommandLine, program } of snapshot.getProjects()) {
        const strictness = strictnessOf(parsedCommandLine.options, "7");
        const listed = new Set(parsedCommandLine.fileNames);
        for (const name of await program.getSourceFileNames()) {
          if (listed.has(name) || !files.has(name)) files.set(name, strictness);
        }
      }
      return files;
    } finally {
      await snapshot.dispose();
    }
  }

  async #connect(): Promise<Api> {
    const entry = createRequire(join(this.#folder, "package.json")).resolve("typescript/async");
    const { API } = (await import(pathToFileURL(entry).href)) as {
      API: { fromLSPConnection(options: { pipe: string }): Promise<Api> };
    };
    const session: { pipe: string } = await this.#server.sendRequest(
      "custom/initializeAPISession",
      {},
    );
    return API.fromLSPConnection({ pipe: session.pipe });
  }
}
