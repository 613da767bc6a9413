// Reruns the tests that its arguments name on each save. They load dist/, so tsc keeps that current.
import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";

const cwd = fileURLToPath(new URL("..", import.meta.url));
const start = (args, input) =>
  spawn(process.execPath, args, { cwd, stdio: [input, "inherit", "inherit"] });

const incremental = ["--incremental", "--tsBuildInfoFile", "dist/.tsbuildinfo"];
const children = [
  start(
    ["node_modules/typescript/lib/tsc.js", "--watch", "--preserveWatchOutput", ...incremental],
    "ignore",
  ),
  start(["node_modules/vitest/vitest.mjs", "watch", ...process.argv.slice(2)], "inherit"),
];

const stop = () => children.forEach((child) => child.kill());
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, stop);
for (const child of children) {
  child.on("exit", (status) => {
    process.exitCode ??= status ?? 0;
    stop();
  });
}
