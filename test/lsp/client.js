// An editor's side of the protocol, on the library that VS Code uses.
import { spawn } from "node:child_process";
import { join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { createProject, installed, root } from "../support/project.js";

const typescript = installed("typescript", "typescript-7");

export const FNDECO = [process.execPath, join(root, "dist/src/cli/main.js"), "lsp", "--stdio"];
export const NATIVE = [process.execPath, join(typescript, "bin/tsc"), "--lsp", "--stdio"];
export const TOKEN_TYPES = ["function", "variable", "parameter", "property", "interface"];

export const tsconfig = (options, more) => ({
  compilerOptions: { strict: true, module: "nodenext", lib: ["es2022"], types: [], ...options },
  ...more,
});

export const projectOf = (files) =>
  createProject({ "tsconfig.json": tsconfig(), ...files }, { packages: { typescript } });

export const DECORATORS = `export const keep = <F>(fn: F): F => fn;
export const tag = (label: string, weight = 1) => <F>(fn: F): F => fn;
export function later<A extends unknown[], R>(fn: (...args: A) => R) {
  return async (...args: A): Promise<R> => fn(...args);
}
`;

const SETTINGS = {
  inlayHints: {
    parameterNames: { enabled: "all" },
    parameterTypes: { enabled: true },
    variableTypes: { enabled: true },
  },
  referencesCodeLens: { enabled: true, showOnAllFunctions: true },
};

const capabilities = ({ watches, links, pulls }) => ({
  general: { positionEncodings: ["utf-8", "utf-16"] },
  workspace: {
    configuration: true,
    didChangeWatchedFiles: { dynamicRegistration: watches },
    diagnostics: { refreshSupport: pulls },
  },
  textDocument: {
    definition: { linkSupport: links },
    [pulls ? "diagnostic" : "publishDiagnostics"]: { relatedInformation: true },
    hover: { contentFormat: ["markdown"] },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    completion: {
      completionItem: { insertReplaceSupport: true },
      completionList: { itemDefaults: ["editRange"] },
    },
    semanticTokens: {
      tokenTypes: TOKEN_TYPES,
      tokenModifiers: ["declaration", "async", "readonly", "local"],
      formats: ["relative"],
      requests: { full: true, range: true },
    },
  },
});

const offsetIn = (text, { line, character }) =>
  text.split(/(?<=\n)/, line).join("").length + character;

export function positionIn(text, offset) {
  const lines = text.slice(0, offset).split("\n");
  return { line: lines.length - 1, character: lines.at(-1).length };
}

export function applyEdits(text, edits) {
  const spans = edits.map(({ range, newText }) => [
    offsetIn(text, range.start),
    offsetIn(text, range.end),
    newText,
  ]);
  return spans
    .sort(([a], [b]) => a - b)
    .reduceRight((all, [from, to, newText]) => all.slice(0, from) + newText + all.slice(to), text);
}

export class Client {
  buffers = new Map();
  /** The server's own requests and notifications, as `[method, params]`. */
  received = [];
  stderr = "";
  #version = 0;

  static async start(project, options = {}) {
    const { command = FNDECO, cwd = project.folder, env, ...abilities } = options;
    const child = spawn(command[0], command.slice(1), { cwd, env: { ...process.env, ...env } });
    const client = new Client(project, child);
    client.initialized = await client.request("initialize", {
      processId: null,
      rootUri: pathToFileURL(project.folder).href,
      capabilities: capabilities({ watches: true, links: true, pulls: true, ...abilities }),
    });
    await client.connection.sendNotification("initialized", {});
    return client;
  }

  constructor(project, child) {
    Object.assign(this, { project, child });
    child.stderr.on("data", (text) => (this.stderr += text));
    this.exit = new Promise((resolve) => child.on("close", resolve));
    this.connection = createMessageConnection(child.stdout, child.stdin);
    this.connection.onNotification((...message) => this.received.push(message));
    this.connection.onRequest((method, params) => {
      this.received.push([method, params]);
      return method === "workspace/configuration" ? params.items.map(() => SETTINGS) : null;
    });
    this.connection.onClose(() => this.connection.dispose());
    this.connection.listen();
  }

  async stop() {
    await this.request("shutdown");
    await this.connection.sendNotification("exit");
    return this.exit;
  }

  request = (...message) => this.connection.sendRequest(...message);
  notify = (...message) => void this.connection.sendNotification(...message);
  uri = (name) => (name.includes(":") ? name : pathToFileURL(this.project.path(name)).href);
  name = (uri) =>
    uri.startsWith("file:") ? relative(this.project.folder, fileURLToPath(uri)) : uri;
  text = (name) => this.buffers.get(name) ?? this.project.read(name);

  /** Opens a file, or replaces the text of an open one. */
  open(name, text = this.project.read(name)) {
    const textDocument = { uri: this.uri(name), version: ++this.#version };
    const before = this.buffers.get(name);
    this.buffers.set(name, text);
    if (before === undefined) {
      const languageId = { js: "javascript", tsx: "typescriptreact" }[name.split(".").at(-1)];
      return this.notify("textDocument/didOpen", {
        textDocument: { ...textDocument, text, languageId: languageId ?? "typescript" },
      });
    }
    let same = 0;
    while (same < before.length && before[same] === text[same]) same++;
    const range = { start: positionIn(before, same), end: positionIn(before, before.length) };
    const contentChanges = [{ range, text: text.slice(same) }];
    this.notify("textDocument/didChange", { textDocument, contentChanges });
  }

  close(name) {
    this.buffers.delete(name);
    this.notify("textDocument/didClose", { textDocument: { uri: this.uri(name) } });
  }

  /** Asks at the `|` in `cursor`, a piece of the file's text. Without one, about the whole file. */
  ask(method, name, cursor, more) {
    const text = this.text(name);
    const params = { textDocument: { uri: this.uri(name) } };
    if (cursor) {
      const found = text.indexOf(cursor.replace("|", ""));
      if (found < 0) throw new Error(`${cursor} is not in ${name}`);
      params.position = positionIn(text, found + cursor.indexOf("|"));
    } else {
      params.range = { start: positionIn(text, 0), end: positionIn(text, text.length) };
    }
    return this.request(method.startsWith("custom/") ? method : `textDocument/${method}`, {
      ...params,
      ...more,
    });
  }

  /** The line of a place, with the place in «». */
  show({ targetUri, targetSelectionRange, uri = targetUri, range = targetSelectionRange }) {
    const name = this.name(uri);
    const text = this.text(name);
    const [from, to] = [offsetIn(text, range.start), offsetIn(text, range.end)];
    const [before, after] = [text.slice(0, from).split("\n").at(-1), text.slice(to).split("\n")[0]];
    return `${name}: ${`${before}«${text.slice(from, to)}»${after}`.trim()}`;
  }

  async places(...question) {
    const uri = this.uri(question[1]);
    const found = [(await this.ask(...question)) ?? []].flat();
    return found.map((each) => this.show(each.targetUri ? each : { uri, ...each })).sort();
  }

  async hover(name, cursor) {
    return (await this.ask("hover", name, cursor))?.contents.value;
  }

  async errors(name) {
    const { items } = await this.ask("diagnostic", name);
    return items.filter(({ severity }) => severity === 1);
  }

  /** The text of each file that an edit changes, once it is made. */
  edited({ changes }) {
    const texts = Object.entries(changes).map(([uri, edits]) => [
      this.name(uri),
      applyEdits(this.text(this.name(uri)), edits),
    ]);
    return Object.fromEntries(texts);
  }
}
