// The files that are a project's own: not installed, not generated, and not ignored by Git.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import ignore, { type Ignore } from "ignore";
import { cached, entriesOf, isFile, isWithin } from "../../transformer/project/files.js";
import { decode } from "./encoding.js";

/** Tools write these whether or not a .gitignore says so. */
const GENERATED = `node_modules
.git
.yarn
.next
.nuxt
.output
.svelte-kit
.astro
.expo
.turbo
.wrangler
.react-router`;

export class Tree {
  readonly #root: string;
  /** The highest folder whose rules count: the repository's, unless that ignores the whole project. */
  #top: string;
  /** Git tracks these although a rule matches them, so it does not ignore them. */
  readonly #forced: Set<string>;
  #files?: string[];

  constructor(root: string) {
    this.#root = root;
    this.#top = repositoryOf(root) ?? root;
    if (this.#matches(root, "/")) this.#top = root;
    const args = "-c core.fsmonitor=false ls-files -z --cached --ignored --exclude-standard";
    const { stdout } = spawnSync("git", args.split(" "), { cwd: root, encoding: "utf8" });
    const names = ignore()
      .add(GENERATED)
      .filter((stdout ?? "").split("\0").filter(Boolean));
    this.#forced = new Set(names.map((name) => join(root, name)));
  }

  /** Absolute paths, in the same order on every machine. */
  get files(): string[] {
    return (this.#files ??= [...new Set([...this.#filesIn(this.#root), ...this.#forced])]);
  }

  /** The file need not exist. */
  isIgnored(path: string): boolean {
    const matches = this.#isFolderIgnored(dirname(path)) || this.#matches(path, "");
    return matches && !this.#forced.has(path);
  }

  readonly #isFolderIgnored: (folder: string) => boolean = cached(
    (folder) =>
      !isWithin(folder, this.#root) &&
      (this.#isFolderIgnored(dirname(folder)) || this.#matches(folder, "/")),
  );

  readonly #rulesIn = cached((folder): Ignore => {
    const own = [".git/info/exclude", ".gitignore"].map((file) => readText(join(folder, file)));
    return ignore().add([folder === this.#root ? GENERATED : "", ...own].join("\n"));
  });

  /** As in Git, the nearest .gitignore that speaks of the path decides. */
  #matches(path: string, slash: string): boolean {
    for (let folder = dirname(path); isWithin(this.#top, folder); folder = dirname(folder)) {
      const { ignored, unignored } = this.#rulesIn(folder).test(nameFrom(folder, path) + slash);
      if (ignored || unignored) return ignored;
      if (folder === this.#top) break;
    }
    return false;
  }

  #filesIn(folder: string): string[] {
    const entries = entriesOf(folder).sort((a, b) => (a.name < b.name ? -1 : 1));
    return entries.flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return this.#isFolderIgnored(path) ? [] : this.#filesIn(path);
      return this.isIgnored(path) || !(entry.isFile() || isFile(path)) ? [] : [path];
    });
  }
}

function repositoryOf(folder: string): string | undefined {
  if (existsSync(join(folder, ".git"))) return folder;
  return dirname(folder) === folder ? undefined : repositoryOf(dirname(folder));
}

/** Relative, with forward slashes. */
export function nameFrom(folder: string, path: string): string {
  return relative(folder, path).replaceAll(sep, "/");
}

/** Empty for a file that is missing or cannot be read. */
export function readText(path: string): string {
  try {
    return decode(readFileSync(path)).text;
  } catch {
    return "";
  }
}

/** Whether rules in the form of a .gitignore, written for `folder`, leave out a file. */
export function isExcludedBy(rules: string | string[], folder: string, path: string): boolean {
  return isWithin(folder, path) && ignore().add(rules).ignores(nameFrom(folder, path));
}
