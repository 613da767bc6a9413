// Asks the native server about its programs, through the API that it offers beside the protocol.
import type { MessageConnection } from "vscode-jsonrpc/node";
import { strictnessOf, type Strictness } from "../../../transformer/views/strictness.js";
import { loadLibrary, type Api, type Library, type Snapshot } from "./native-api.js";

export class Programs {
  readonly #folder: string;
  readonly #server: MessageConnection;
  #connection: Promise<[Api, Library]> | undefined;

  constructor(typescriptFolder: string, server: MessageConnection) {
    this.#folder = typescriptFolder;
    this.#server = server;
  }

  /**
   * Each file's name, with the options of the project that lists it, or else of one that has it.
   * Only the server knows them, given imports, references and the projects that a search has loaded.
   */
  async files(anyOpenUri: string): Promise<Map<string, Strictness>> {
    // The API has a channel of its own. This answer shows that our earlier messages have arrived.
    await this.#server.sendRequest("custom/projectInfo", { textDocument: { uri: anyOpenUri } });
    return this.inspect(async (snapshot) => {
      const files = new Map<string, Strictness>();
      for (const { parsedCommandLine, program } of snapshot.getProjects()) {
        const strictness = strictnessOf(parsedCommandLine.options, "7");
        const listed = new Set(parsedCommandLine.fileNames);
        for (const name of await program.getSourceFileNames()) {
          if (listed.has(name) || !files.has(name)) files.set(name, strictness);
        }
      }
      return files;
    });
  }

  /** Lends the programs as they are now. */
  async inspect<Result>(
    read: (snapshot: Snapshot, library: Library) => Promise<Result>,
  ): Promise<Result> {
    const [api, library] = await (this.#connection ??= this.#connect());
    const snapshot = await api.getCurrentLanguageServerSnapshot({ ensurePrograms: true });
    try {
      return await read(snapshot, library);
    } finally {
      await snapshot.dispose();
    }
  }

  async #connect(): Promise<[Api, Library]> {
    const library = await loadLibrary(this.#folder);
    const { pipe }: { pipe: string } = await this.#server.sendRequest(
      "custom/initializeAPISession",
      {},
    );
    return [await library.API.fromLSPConnection({ pipe }), library];
  }
}
