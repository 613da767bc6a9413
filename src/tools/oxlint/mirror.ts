// oxlint reads only from disk, and picks a file's rules by its path. So it runs in a temporary tree
// that has the project's shape: copies of the files to lint, and links to everything around them.
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { entriesOf, isWithin, pathKey } from "../../../transformer/project/files.js";

/** Copied and not linked, since the paths in them count from where they really are. */
const CONFIG =
  /^(?:\.(?:git|eslint)ignore|\.oxlintrc\..*|(?:oxlint|vite)\.config\..*|(?:[jt]sconfig.*|package)\.json)$/;
/** What a config may extend, or a source file import. */
const MAY_BE_READ = /\.(?:[cm]?[jt]sx?|vue|svelte|astro|jsonc?)$/;

export class Mirror {
  readonly #root = fs.realpathSync.native(fs.mkdtempSync(join(tmpdir(), "fndeco-oxlint-")));
  /** The name that each copy's original was given by, under the key of the copy's path. */
  readonly #originals = new Map<string, { name: string; wasNamed: boolean }>();
  readonly #links: string[] = [];
  /** The real folders that are missing here, on a file system that has no links. */
  readonly unlinked: string[] = [];

  /** Where a path of the real tree is in the mirror. */
  pathOf(path: string): string {
    return join(this.#root, resolve(path).replace(/^(\w):/, "$1"));
  }

  /** A path that oxlint printed, as it would have printed it in the real tree. An unknown one stays. */
  realNameOf(printed: string): string {
    const original = this.#originals.get(pathKey(resolve(this.pathOf("."), printed)));
    return original && (original.wasNamed || isAbsolute(printed)) ? original.name : printed;
  }

  /** Whether oxlint has reached the file that it printed through one of our links. */
  isBehindLink(printed: string): boolean {
    return this.#links.some((link) => isWithin(link, resolve(this.pathOf("."), printed)));
  }

  copy(files: readonly string[]): void {
    const folders = new Map<string, string>();
    for (let folder of [process.cwd(), ...files.map((file) => dirname(resolve(file)))]) {
      for (; !folders.has(pathKey(folder)); folder = dirname(folder)) {
        folders.set(pathKey(folder), folder);
        fs.mkdirSync(this.pathOf(folder), { recursive: true });
      }
    }
    for (const file of files) this.#copyFile(file, true);

    const present = new Set([...folders.keys(), ...[this.#root, ...files].map(pathKey)]);
    for (const folder of folders.values()) {
      for (const { name } of entriesOf(folder)) {
        const path = join(folder, name);
        if (present.has(pathKey(path))) continue;
        if (CONFIG.test(name) && isReadableFile(path)) this.#copyFile(path, false);
        else if (!this.#link(path)) {
          if (isFolder(path)) this.unlinked.push(path);
          else if (MAY_BE_READ.test(name) && isReadableFile(path)) this.#copyFile(path, false);
        }
      }
    }
  }

  remove(): void {
    // The links go first, so that no recursive delete can follow one into the project.
    for (const link of this.#links.splice(0)) fs.unlinkSync(link);
    fs.rmSync(this.#root, { recursive: true, force: true });
  }

  #link(path: string): boolean {
    // Windows lets anyone link a folder, but not a file.
    if (process.platform === "win32" && !isFolder(path)) return false;
    try {
      fs.symlinkSync(path, this.pathOf(path), "junction");
    } catch {
      return false;
    }
    this.#links.push(this.pathOf(path));
    return true;
  }

  /** Unlike `copyFile`, this leaves the copy of a read-only file open to writing. */
  #copyFile(name: string, wasNamed: boolean): void {
    fs.writeFileSync(this.pathOf(name), fs.readFileSync(name));
    this.#originals.set(pathKey(this.pathOf(name)), { name, wasNamed });
  }
}

function isFolder(path: string): boolean {
  try {
    return fs.statSync(path).isDirectory();
  } catch {
    return false;
  }
}

export function isReadableFile(path: string): boolean {
  try {
    fs.accessSync(path, fs.constants.R_OK);
    return fs.statSync(path).isFile();
  } catch {
    return false;
  }
}
