// Finds the declaration files that a build wrote, and fails it where one has an undecorated type.
import { existsSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { FndecoError } from "../../../../transformer/text/error.js";
import { DECLARATIONS } from "../../../../transformer/text/file-kind.js";
import { readIfPresent } from "../../../../transformer/project/read-source.js";
import { sourcePathOf } from "../module-id.js";
import { entriesOf, findUpwards } from "../../../../transformer/project/files.js";
import { ExpectedDeclarations } from "./expected.js";
import { failAtExit } from "../../../../transformer/project/warn.js";

const DEPENDENCY = /[\\/]node_modules[\\/]/;

export class DeclarationAudit {
  readonly #since: number;
  readonly #sources = new Set<string>();
  readonly #folders = new Set<string>();
  /** The text of each file that has passed. */
  readonly #passed = new Map<string, string>();
  #expected: ExpectedDeclarations | undefined;
  #runsAtExit = false;

  /** Files older than `since`, a time in milliseconds, are not this build's. */
  constructor(since: number) {
    this.#since = since;
  }

  /** For a rebuild, before which the sources may have changed. */
  forgetSources(): void {
    this.#expected = undefined;
  }

  addBuild(moduleIds: readonly string[], outputFolder: string | undefined): void {
    for (const id of moduleIds) {
      const path = sourcePathOf(id);
      if (!path || DEPENDENCY.test(path) || DECLARATIONS.test(path)) continue;
      if (existsSync(path)) this.#sources.add(resolve(path));
    }
    // A tool may have an output folder of its own, anywhere in the package.
    for (const folder of new Set([...this.#sources].map((path) => dirname(path)))) {
      const manifest = findUpwards(folder, ["package.json"]);
      if (manifest) this.#folders.add(dirname(manifest));
    }
    if (outputFolder) this.#folders.add(resolve(outputFolder));
  }

  run(): FndecoError | undefined {
    if (this.#sources.size === 0) return undefined;
    for (const path of new Set([...this.#folders].flatMap(declarationFilesIn))) {
      const written = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
      const text = written >= this.#since ? readIfPresent(path) : undefined;
      if (text === undefined || this.#passed.get(path) === text) continue;
      this.#expected ??= new ExpectedDeclarations([...this.#sources]);
      const error = this.#expected.findUndecorated(path, text);
      if (error) return error;
      this.#passed.set(path, text);
    }
    return undefined;
  }

  /** For declarations that are written beside the build, with no hook that comes after them. */
  runAtExit(): void {
    if (this.#runsAtExit) return;
    this.#runsAtExit = true;
    if (waiting.push(this) === 1) failAtExit(runWaiting);
  }
}

const waiting: DeclarationAudit[] = [];

function runWaiting(exitCode: number): FndecoError | undefined {
  if (exitCode !== 0) return undefined;
  for (const audit of waiting) {
    const error = audit.run();
    if (error) return error;
  }
  return undefined;
}

function declarationFilesIn(folder: string): string[] {
  return entriesOf(folder).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (!entry.isDirectory()) return DECLARATIONS.test(entry.name) ? [path] : [];
    return /^(?:node_modules$|\.)/.test(entry.name) ? [] : declarationFilesIn(path);
  });
}
