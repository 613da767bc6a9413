// Asks the native server about its programs, through the API that it offers beside the protocol.
import type { MessageConnection } from "vscode-jsonrpc/node";
import { strictnessOf, type Strictness } from "../../../transformer/views/strictness.js";
import { loadLibrary, type Api, type Library, type Snapshot } from "./native-api.js";
import type { Watchdog } from "./watchdog.js";

export class Programs {
  readonly #folder: string;
  readonly #server: MessageConnection;
  readonly #watchdog: Watchdog;
  /** By project, the state in which `newlyReached` last followed its imports. */
  readonly #reachedFor = new Map<string, string>();
  #connection: Promise<[Api, Library]> | undefined;

  constructor(typescriptFolder: string, server: MessageConnection, watchdog: Watchdog) {
    this.#folder = typescriptFolder;
    this.#server = server;
    this.#watchdog = watchdog;
  }

  /** Ends once the server has taken in our earlier messages. */
  async waitForServer(anyOpenUri: string): Promise<void> {
    // Any request would do. This one is cheap, and the server takes it in order.
    const textDocument = { uri: anyOpenUri };
    await this.#watchdog.guard(this.#server.sendRequest("custom/projectInfo", { textDocument }));
  }

  /**
   * Each file's name, with the options of the project that lists it, or else of one that has it.
   * Only the server knows them, given imports, references and the projects that a search has loaded.
   */
  async files(anyOpenUri: string): Promise<Map<string, Strictness>> {
    // The API has a connection of its own, which could overtake our messages.
    await this.waitForServer(anyOpenUri);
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

  /**
   * The files that the roots import, directly or not. The compiler builds a program of just those,
   * unless a project and `revision` are as they were at the last call.
   */
  newlyReached(isRoot: (name: string) => boolean, revision: number): Promise<string[]> {
    return this.inspect(async (snapshot) => {
      const keys = new Map<string, string>();
      const createPrograms = [];
      for (const { id, parsedCommandLine, program } of snapshot.getProjects()) {
        const { options: compilerOptions, projectReferences } = parsedCommandLine;
        const names = await program.getSourceFileNames();
        const key = JSON.stringify([revision, names.length, compilerOptions]);
        keys.set(id, key);
        if (this.#reachedFor.get(id) === key) continue;
        createPrograms.push({
          rootFiles: names.filter(isRoot),
          compilerOptions,
          options: { projectReferences },
        });
      }
      if (createPrograms.length === 0) return [];
      // This snapshot is ours alone, so the server's searches never meet these programs.
      const own = await snapshot.update({ createPrograms });
      try {
        const lists = own.operation.createdPrograms.map((each) => each.getSourceFileNames());
        const names = (await Promise.all(lists)).flat();
        for (const [id, key] of keys) this.#reachedFor.set(id, key);
        return names;
      } finally {
        await own.dispose();
      }
    });
  }

  /** Gives `read` a snapshot of the programs as they are now, and releases it afterwards. */
  inspect<Result>(
    read: (snapshot: Snapshot, library: Library) => Promise<Result>,
  ): Promise<Result> {
    const lend = async (): Promise<Result> => {
      const [api, library] = await (this.#connection ??= this.#connect());
      const snapshot = await api.getCurrentLanguageServerSnapshot({ ensurePrograms: true });
      try {
        return await read(snapshot, library);
      } finally {
        await snapshot.dispose();
      }
    };
    return this.#watchdog.guard(lend());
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
