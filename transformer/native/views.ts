// The decorated files that the compiler has asked for, each read and scanned once.
import { FndecoError } from "../text/error.js";
import { isDeclarationFile, SOURCE_FILE } from "../text/file-kind.js";
import { plainTypesViewOf } from "../project/view-source.js";
import type { PlainTypesView } from "../views/types-view.js";
import { isFile } from "../project/files.js";
import { readSource } from "../project/read-source.js";
import { UsageError } from "../text/usage-error.js";
import { LENIENT, strictnessKey, type Strictness } from "../views/strictness.js";
import { isSolution, strictnessOfProject, type Project } from "./project.js";

export class Views {
  /** By path. A file is here once `read` has met it. */
  readonly decorated = new Map<string, PlainTypesView>();
  readonly #undecorated = new Map<string, string>();
  #projects: readonly Project[] = [];

  /** A view depends on its project's strictness, so this drops the views for which that has changed. */
  setProjects(projects: readonly Project[]): void {
    const keyOf = (from: readonly Project[], path: string): string =>
      strictnessKey(strictnessFor(path, from));
    for (const path of this.decorated.keys()) {
      if (keyOf(this.#projects, path) !== keyOf(projects, path)) this.decorated.delete(path);
    }
    this.#projects = projects;
  }

  /** Has each file that `isCurrent` rejects read again when it is next asked for. */
  keepOnly(isCurrent: (path: string) => boolean): void {
    for (const known of [this.decorated, this.#undecorated]) {
      for (const path of known.keys()) if (!isCurrent(path)) known.delete(path);
    }
  }

  /** The text to check. Undefined for a file that cannot hold a decorator. */
  read(path: string): string | undefined {
    const known = this.decorated.get(path)?.mapped.text ?? this.#undecorated.get(path);
    if (known !== undefined) return known;
    if (!SOURCE_FILE.test(path) || isDeclarationFile(path) || !isFile(path)) return undefined;

    try {
      const text = readSource(path);
      const view = plainTypesViewOf({ text, fileName: path }, strictnessFor(path, this.#projects));
      // The compiler gets the very text that was scanned, not what may be on disk a moment later.
      if (view) this.decorated.set(path, view);
      else this.#undecorated.set(path, text);
      return view?.mapped.text ?? text;
    } catch (error) {
      const reason = error instanceof FndecoError ? error.reason : (error as Error).message;
      throw new UsageError(`cannot read ${JSON.stringify(path)}: ${reason}`);
    }
  }
}

/** The builder does not say for which project it reads a file, so the first that lists it decides. */
function strictnessFor(path: string, projects: readonly Project[]): Strictness {
  const project =
    projects.find(({ fileNames }) => fileNames.has(path)) ??
    projects.find((each) => !isSolution(each));
  return project ? strictnessOfProject(project) : LENIENT;
}
