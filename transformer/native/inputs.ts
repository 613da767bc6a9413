// What a build looked at on disk, found or not, and the state that it was in.
import { lstatSync, realpathSync, statSync } from "node:fs";
import { isAbsolute } from "node:path";

const MISSING = "missing";
const FOLDER = "folder";

export class Inputs {
  /** The folders whose entries the compiler listed. */
  readonly listed = new Set<string>();
  #states = new Map<string, string>();
  /** From the last build. A text that is kept from then must be judged by its state of then. */
  #carried = new Map<string, string>();
  readonly #written: string[] = [];
  /** Where each input that is a link leads, since an edit shows only in the folder there. */
  readonly #targets = new Map<string, string>();

  get size(): number {
    return this.#states.size + this.listed.size;
  }

  /** Those at which a change to an input shows. */
  paths(): string[] {
    return [...this.#states.keys()].flatMap((path) => [path, this.#targets.get(path) ?? []].flat());
  }

  has(path: string): boolean {
    return this.#states.has(path);
  }

  /** To be called before the path is read, so that a change in between counts as one. */
  add(path: string, operation?: string): void {
    // The compiler's own libraries may be inside its executable.
    if (!isAbsolute(path)) return;
    if (operation === "writeFile") return void this.#written.push(path);
    if (operation === "getAccessibleEntries") this.listed.add(path);
    if (!this.has(path)) this.#states.set(path, this.#carried.get(path) ?? this.#stateOf(path));
  }

  /** Takes what the compiler wrote, and these files that we did, as no change. */
  acceptOutputs(paths: readonly string[]): void {
    for (const path of [...this.#written.splice(0), ...paths]) {
      if (this.has(path)) this.#states.set(path, this.#stateOf(path));
    }
  }

  remove(path: string): void {
    this.#states.delete(path);
  }

  changed(): Set<string> {
    const differing = [...this.#states].filter(([path, state]) => this.#stateOf(path) !== state);
    return new Set(differing.map(([path]) => path));
  }

  /** Starts the list of the next build. */
  restart(changed: ReadonlySet<string>): void {
    this.#carried = this.#states;
    for (const path of changed) this.#carried.delete(path);
    this.#states = new Map();
    this.listed.clear();
  }

  #stateOf(path: string): string {
    try {
      let stats = lstatSync(path, { throwIfNoEntry: false });
      let target = "";
      if (stats?.isSymbolicLink()) {
        this.#targets.set(path, (target = realpathSync(path)));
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
