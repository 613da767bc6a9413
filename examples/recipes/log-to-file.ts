// `logged` with a sink that appends to a file.
import { appendFileSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { logged } from "fndeco/runtime";

const folder = mkdtempSync(join(tmpdir(), "log-to-file-"));
const logFile = join(folder, "calls.log");
const loggedToFile = logged({ sink: (line) => appendFileSync(logFile, `${line}\n`) });

@loggedToFile
function rename(user: { id: number }, name: string) {
  if (name.includes("\n")) throw new RangeError("A name is one line");
  return { ...user, name };
}

rename({ id: 1 }, "ada");
try {
  // The line break is escaped, so this cannot forge a second entry.
  rename({ id: 2 }, "x\ngrantAdmin(2) -> true");
} catch {
  console.log("The second call failed. The log has:");
}

process.stdout.write(readFileSync(logFile));
rmSync(folder, { recursive: true });
