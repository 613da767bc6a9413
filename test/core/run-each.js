// Runs the programs that its arguments name in one process, each until it has nothing left to do.
// After each it writes a NUL to both streams, so that their output can be told apart.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

const waiting = process.argv.slice(2);
const runNext = () => import(pathToFileURL(resolve(waiting.shift())));

process.on("uncaughtException", (error) => console.error(error));
process.on("beforeExit", function next() {
  for (const stream of [process.stdout, process.stderr]) stream.write("\0");
  if (waiting.length > 0) setImmediate(runNext);
  else process.off("beforeExit", next);
});
runNext();
