// oxlint reads only from disk, and picks a file's rules by its path. So it runs in a temporary tree
// that has the project's shape: copies of the files to lint, and links to everything around them.
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";

/** Copied and not linked, since the paths in them count from where they really are. */
const CONFIG =
  /^(?:\.(?:git|eslint)ignore|\.oxlintrc\..*|(?:oxlint|vite)\.config\..*|(?:[jt]sconfig.*|package)\.json)$/;

export class Mirror {
  readonly #root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "fndeco-oxlint-")));

  /** Where a path of the real tree is in the mirror. */
  pathOf(path: string): string {
    return join(this.#root, resolve(path).replace(/^(\w):/, "$1"));
  }

  /** A path that oxlint printed, as it would have printed it in the real tree. */
  realNameOf(name: string): string {
    return name.startsWith(this.#root) ? name.slice(this.#root.length) : name;
  }

  copy(files: readonly string[]): void {
    const folders = new Set<string>();
    const starts = [process.cwd(), ...files.map((file) => dirname(resolve(file)))];
    for (let folder of starts)
      for (; !folders.has(folder); folder = dirname(folder)) folders.add(folder);
    for (const folder of folders) fs.mkdirSync(this.pathOf(folder), { recursive: true });

    const copied = new Set(files.map((file) => resolve(file)));
    for (const file of copied) this.#copyFile(file);
    for (const folder of folders) {
      for (const entry of entriesOf(folder)) {
        const path = join(folder, entry.name);
        if (folders.has(path) || copied.has(path) || path === this.#root) continue;
        if (CONFIG.test(entry.name) && isReadableFile(path)) this.#copyFile(path);
        // Windows lets anyone link a folder, but not a file.
        else if (process.platform !== "win32" || !entry.isFile()) {
          fs.symlinkSync(path, this.pathOf(path), "junction");
        }
      }
    }
  }

  remove(): void {
    fs.rmSync(this.#root, { recursive: true, force: true });
  }

  /** Unlike `copyFile`, this leaves the copy of a read-only file open to writing. */
  #copyFile(path: string): void {
    fs.writeFileSync(this.pathOf(path), fs.readFileSync(path));
  }
}

/** A folder above the project may be closed to us, as it is to oxlint. */
function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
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
