// Runs each benchmark in a process of its own, so that none inherits another's heap or warm code.
import { execFileSync } from "node:child_process";
import { cpus, totalmem } from "node:os";
import { fileURLToPath } from "node:url";

const memory = `${(totalmem() / 2 ** 30).toFixed(0)} GiB`;
console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}, ${memory}\n`);

for (const name of ["builds", "transform", "output", "scaling", "memoize"]) {
  const script = fileURLToPath(new URL(`${name}.js`, import.meta.url));
  execFileSync(process.execPath, [script], { stdio: "inherit" });
}
