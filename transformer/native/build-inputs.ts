// For `--watch`: every path that a build read or looked for, with a fingerprint of what was there.
// A path has changed if its fingerprint is another now.
import { lstatSync, realpathSync, statSync } from "node:fs";
import { isAbsolute } from "node:path";

const MISSING = "missing";
const FOLDER = "folder";

export class BuildInputs {
  /** The folders whose entries the compiler listed. */
  readonly listedFolders = new Set<string>();
  #fingerprints = new Map<string, string>();
  /**
   * The previous build's, for its unchanged files. Their text is cached and not read again, so a
   * fresh fingerprint would hide an edit that was made in between.
   */
  #previous = new Map<string, string>();
  readonly #writtenByCompiler: string[] = [];
  /** By symbolic link. An edit causes an event only in the folder of the link's target. */
  readonly #linkTargets = new Map<string, string>();

  get size(): number {
    return this.#fingerprints.size + this.listedFolders.size;
  }

  pathsToWatch(): string[] {
    return [...this.#fingerprints.keys()].flatMap((path) =>
      [path, this.#linkTargets.get(path) ?? []].flat(),
    );
  }

  has(path: string): boolean {
    return this.#fingerprints.has(path);
  }

  /**
   * Call this before the path is read, so that an edit during the read counts as a change.
   * `operation` is the name of the compiler's file hook.
   */
  add(path: string, operation?: string): void {
    // The compiler's own libraries may be inside its executable.
    if (!isAbsolute(path)) return;
    if (operation === "writeFile") return void this.#writtenByCompiler.push(path);
    if (operation === "getAccessibleEntries") this.listedFolders.add(path);
    if (this.has(path)) return;
    this.#fingerprints.set(path, this.#previous.get(path) ?? this.#fingerprintOf(path));
  }

  /** One project's output may be another's input. Writing it must not start the next build. */
  ignoreOwnWrites(writtenByUs: readonly string[]): void {
    for (const path of [...this.#writtenByCompiler.splice(0), ...writtenByUs]) {
      if (this.has(path)) this.#fingerprints.set(path, this.#fingerprintOf(path));
    }
  }

  remove(path: string): void {
    this.#fingerprints.delete(path);
  }

  findChanged(): Set<string> {
    const changed = [...this.#fingerprints].filter(
      ([path, known]) => this.#fingerprintOf(path) !== known,
    );
    return new Set(changed.map(([path]) => path));
  }

  /** Empties the list, since the next build may need other files. */
  startNextBuild(changed: ReadonlySet<string>): void {
    this.#previous = this.#fingerprints;
    for (const path of changed) this.#previous.delete(path);
    this.#fingerprints = new Map();
    this.listedFolders.clear();
  }

  #fingerprintOf(path: string): string {
    try {
      let stats = lstatSync(path, { throwIfNoEntry: false });
      let target = "";
      if (stats?.isSymbolicLink()) {
        this.#linkTargets.set(path, (target = realpathSync(path)));
        stats = statSync(path);
      }
      if (!stats) return MISSING;
      if (stats.isDirectory()) return FOLDER + target;
      return `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
    } catch {
      return MISSING;
    }
  }
}
