// A client for a real tsserver. It keeps each file's text, so tests speak of words, not offsets.
import { spawn } from "node:child_process";
import { join, relative } from "node:path";
import { createInterface } from "node:readline";
import { PLUGIN } from "../compiler/compilers.js";
import { installed, SHORT_RUN } from "../support/project.js";

/** Every form that generated text takes. No test's source has one. */
const GENERATED = /\$fndeco|\(void 0,|\(false \|\||Object\.freeze|\b_+default\b/;

export { PLUGIN };

export const TOOLCHAINS = [
  { version: "6", toolchain: undefined },
  { version: "5.9", toolchain: "typescript-5" },
];

export function tsconfig(compilerOptions = {}, rest = {}) {
  const base = { strict: true, target: "es2022", lib: ["es2022"], module: "nodenext", types: [] };
  return { compilerOptions: { ...base, plugins: [PLUGIN], ...compilerOptions }, ...rest };
}

const PREFERENCES = {
  includeCompletionsForModuleExports: true,
  includeCompletionsWithInsertText: true,
  providePrefixAndSuffixTextForRename: true,
  allowTextChangesInNewFiles: true,
  displayPartsForJSDoc: true,
  interactiveInlayHints: true,
  includeInlayParameterNameHints: "all",
  includeInlayVariableTypeHints: true,
  includeInlayFunctionLikeReturnTypeHints: true,
  includeInlayFunctionParameterTypeHints: true,
};

export class Editor {
  #project;
  #child;
  #exit;
  #sequence = 0;
  #waiting = new Map();
  #texts = new Map();
  #open = new Set();
  /** The events so far, oldest first. */
  events = [];

  /** By default the checkout's TypeScript runs, and is told where the project's plugins are. */
  constructor(project, { toolchain, typescript, flags } = {}) {
    this.#project = project;
    const server = join(typescript ?? installed("typescript", toolchain), "lib", "tsserver.js");
    flags ??= ["--pluginProbeLocations", project.folder];
    this.#child = spawn(
      process.execPath,
      [...SHORT_RUN, server, "--disableAutomaticTypingAcquisition", ...flags],
      {
        cwd: project.folder,
        stdio: ["pipe", "pipe", "inherit"],
      },
    );
    this.#exit = new Promise((resolve) => this.#child.on("close", resolve)).then((status) => {
      const message = `tsserver exited with ${status}`;
      for (const settle of this.#waiting.values()) settle({ success: false, message });
    });
    createInterface({ input: this.#child.stdout }).on("line", (line) => this.#receive(line));
    const formatOptions = { indentSize: 2, tabSize: 2, newLineCharacter: "\n" };
    this.#send("configure", { preferences: PREFERENCES, formatOptions });
  }

  async close() {
    this.#child.stdin.end();
    await this.#exit;
  }

  /** The body of the response. Throws on a failure, and on generated text anywhere in it. */
  async request(command, args) {
    const sequence = this.#send(command, args);
    const response = await new Promise((resolve) => this.#waiting.set(sequence, resolve));
    const text = JSON.stringify(response);
    const leak = GENERATED.exec(text);
    if (leak) {
      const around = text.slice(Math.max(0, leak.index - 300), leak.index + 100);
      throw new Error(`${command} ${JSON.stringify(args)} shows generated text: ${around}`);
    }
    if (response.success === false && response.message !== "No content available.") {
      throw new Error(`${command} ${JSON.stringify(args)}: ${response.message}`);
    }
    return response.body;
  }

  /** Opens files. Those that are open get their new text as one edit of the part that differs. */
  async show(files) {
    const openFiles = [];
    const changedFiles = [];
    for (const [name, text = this.text(name)] of Object.entries(files)) {
      const fileName = this.path(name);
      if (this.#open.has(name))
        changedFiles.push({ fileName, textChanges: [this.#diff(name, text)] });
      else openFiles.push({ file: fileName, fileContent: text });
      this.#open.add(name);
      this.#texts.set(name, text);
    }
    await this.request("updateOpen", { openFiles, changedFiles });
  }

  open(...names) {
    return this.show(Object.fromEntries(names.map((name) => [name, undefined])));
  }

  path(name) {
    return this.#project.path(name).replaceAll("\\", "/");
  }

  name(path) {
    return relative(this.#project.folder, path).replaceAll("\\", "/");
  }

  text(name) {
    return this.#texts.get(name) ?? (this.#project.exists(name) ? this.#project.read(name) : "");
  }

  /** The place of the `|` in `needle`, or of its start. */
  at(name, needle) {
    const offset = this.#find(name, needle.replace("|", "")) + Math.max(0, needle.indexOf("|"));
    return { file: this.path(name), ...this.location(name, offset) };
  }

  /** The range of `needle`, or of its part between two `|`. */
  over(name, needle) {
    const parts = needle.split("|");
    const [before, inside] = parts.length === 3 ? parts : ["", needle];
    const start = this.#find(name, parts.length === 3 ? parts.join("") : needle) + before.length;
    return this.range(name, {
      start: this.location(name, start),
      end: this.location(name, start + inside.length),
    });
  }

  range(name, { start, end }) {
    const file = this.path(name);
    return {
      file,
      startLine: start.line,
      startOffset: start.offset,
      endLine: end.line,
      endOffset: end.offset,
    };
  }

  location(name, offset) {
    const lines = this.text(name).slice(0, offset).split("\n");
    return { line: lines.length, offset: lines.at(-1).length + 1 };
  }

  offset(name, { line, offset }) {
    const above = this.text(name)
      .split("\n")
      .slice(0, Math.max(0, line - 1));
    return above.reduce((sum, each) => sum + each.length + 1, Math.max(0, offset - 1));
  }

  slice(name, { start, end }) {
    return this.text(name).slice(this.offset(name, start), this.offset(name, end));
  }

  /** A span as `file:line:column text`. */
  describe(span, name = this.name(span.file)) {
    return `${name}:${span.start.line}:${span.start.offset} ${this.slice(name, span)}`;
  }

  /** The texts that the edits would leave, by file. */
  applied(fileEdits) {
    return Object.fromEntries(
      fileEdits.map(({ fileName, textChanges }) => {
        const name = this.name(fileName);
        const text = textChanges
          .map((edit) => ({
            ...edit,
            from: this.offset(name, edit.start),
            to: this.offset(name, edit.end),
          }))
          .sort((a, b) => a.from - b.from)
          .reduceRight(
            (rest, { from, to, newText }) => rest.slice(0, from) + newText + rest.slice(to),
            this.text(name),
          );
        return [name, text];
      }),
    );
  }

  async diagnostics(name, kinds = ["syntactic", "semantic"]) {
    const file = this.path(name);
    const lists = kinds.map((kind) => this.request(`${kind}DiagnosticsSync`, { file }));
    return (await Promise.all(lists)).flat();
  }

  /** Each error as `line:column text TScode`. */
  async errors(name, kinds) {
    const found = await this.diagnostics(name, kinds);
    return found.map(
      (each) => `${this.describe(each, name).slice(name.length + 1)} TS${each.code}`,
    );
  }

  async hover(name, needle) {
    return (await this.request("quickinfo", this.at(name, needle)))?.displayString;
  }

  #find(name, text) {
    const offset = this.text(name).indexOf(text);
    if (offset < 0) throw new Error(`${JSON.stringify(text)} is not in:\n${this.text(name)}`);
    return offset;
  }

  #diff(name, text) {
    const old = this.text(name);
    const most = Math.min(old.length, text.length);
    let [head, tail] = [0, 0];
    while (head < most && old[head] === text[head]) head++;
    while (head + tail < most && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
    const [start, end] = [head, old.length - tail].map((offset) => this.location(name, offset));
    return { start, end, newText: text.slice(head, text.length - tail) };
  }

  #send(command, args) {
    const request = { seq: ++this.#sequence, type: "request", command, arguments: args };
    this.#child.stdin.write(`${JSON.stringify(request)}\n`);
    return request.seq;
  }

  #receive(line) {
    if (!line.startsWith("{")) return;
    const message = JSON.parse(line);
    if (message.type === "event") this.events.push(message);
    // `geterr` answers with events, and ends with this one.
    const isEnd = message.event === "requestCompleted";
    const sequence = isEnd ? message.body.request_seq : message.request_seq;
    this.#waiting.get(sequence)?.(isEnd ? { body: this.events.splice(0) } : message);
    this.#waiting.delete(sequence);
  }
}
