// Runs the sections that the arguments name, or else all, and writes their tables into the docs.
// Each has a process of its own, so that none inherits another's heap or warm code.
import { spawnSync } from "node:child_process";
import { cpus, totalmem } from "node:os";
import { join } from "node:path";
import { TABLES } from "./builds.js";
import { writeTables } from "./page.js";

const SECTIONS = {
  ...Object.fromEntries(Object.keys(TABLES).map((name) => [name, ["builds.js", name]])),
  rebuilds: ["rebuilds.js"],
  watch: ["watch.js"],
  "language-server": ["language-server.js"],
  output: ["output.js"],
  scaling: ["scaling.js"],
  memoize: ["memoize.js"],
};

function refuse(message) {
  console.error(message);
  process.exit(2);
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
const unknown = chosen.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown !== undefined)
  refuse(`No section is named ${unknown}. There are: ${Object.keys(SECTIONS).join(", ")}`);
if (!/^([1-9]\d*)?$/.test(process.env.ROUNDS ?? ""))
  refuse("ROUNDS must be a whole number of at least 1.");

const memory = `${(totalmem() / 2 ** 30).toFixed(0)} GiB`;
const machine = `Node ${process.version} on ${cpus().length} cores of ${cpus()[0].model}, ${memory}`;

for (const name of chosen) {
  console.log(`## ${name}\n`);
  const [script, ...args] = SECTIONS[name];
  const start = performance.now();
  const command = [join(import.meta.dirname, script), ...args];
  const { status, stdout } = spawnSync(process.execPath, command, {
    stdio: ["ignore", "pipe", "inherit"],
    encoding: "utf8",
  });
  console.log(stdout);
  // A section that this machine cannot run prints no table.
  if (status === 0 && stdout.includes("|")) {
    await writeTables(name, `${stdout}\nMeasured with ${machine}.`);
  }
  const seconds = ((performance.now() - start) / 1000).toFixed(0);
  console.error(`${name} ${status === 0 ? "took" : "FAILED after"} ${seconds} s\n`);
  if (status !== 0) process.exitCode = 1;
}
