// Writes all of the changes, or none.
import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { UsageError } from "../../transformer/text/usage-error.js";
import { readBytes, type Change } from "./changes.js";
import { decode } from "./encoding.js";

export function write(changes: Change[]): void {
  // The question can have waited for a long time.
  for (const { path, file, original } of changes) {
    if (readBytes(path)?.toString("hex") !== original?.toString("hex")) {
      throw new UsageError(
        `${file} has changed meanwhile, so nothing was written. Run the command again.`,
      );
    }
  }

  const temporaries: string[] = [];
  const undoing: (() => void)[] = [];
  /** A file beside `path`, with its mode and owner, that a rename can put in its place. */
  function stage(path: string, bytes: Buffer): string {
    const temporary = join(dirname(path), `.fndeco-${randomUUID()}.tmp`);
    temporaries.push(temporary);
    const model = fs.statSync(path, { throwIfNoEntry: false });
    fs.writeFileSync(temporary, bytes, { flag: "wx", mode: model?.mode, flush: true });
    if (model && process.getuid?.() === 0) fs.chownSync(temporary, model.uid, model.gid);
    // The umask has had its say in the first mode.
    if (model) fs.chmodSync(temporary, model.mode);
    return temporary;
  }

  let file = "";
  try {
    // All that needs room on the disk comes first, the copies to go back to as well.
    const staged = changes.map((change) => {
      const { path, original, after } = change;
      file = change.file;
      const created = fs.mkdirSync(dirname(path), { recursive: true });
      if (created) undoing.push(() => fs.rmSync(created, { recursive: true }));
      const fresh = stage(path, original ? decode(original).encode(after) : Buffer.from(after));
      return { change, fresh, old: original && stage(path, original) };
    });
    for (const { change, fresh, old } of staged) {
      file = change.file;
      fs.renameSync(fresh, change.path);
      undoing.push(() => (old ? fs.renameSync(old, change.path) : fs.rmSync(change.path)));
    }
  } catch (error) {
    for (const undo of undoing.reverse()) undo();
    throw new UsageError(
      `cannot write ${file} (${(error as Error).message}), so nothing was changed.`,
    );
  } finally {
    for (const temporary of temporaries) fs.rmSync(temporary, { force: true });
  }
}
