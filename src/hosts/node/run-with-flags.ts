// Node reads its flags only as it starts, so with any the program needs a process of its own.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { isatty } from "node:tty";
import { REGISTER } from "./run-main.js";

/** Node itself tells its flags and their values from the file and the program's arguments. */
export async function runWithFlags(args: string[]): Promise<void> {
  // The test runner loads no hooks, and maps its coverage only under this flag.
  const flags = [...process.execArgv, "--enable-source-maps", "--import", REGISTER];
  const child = spawn(process.execPath, [...flags, ...args], { stdio: "inherit" });

  // A terminal sends Ctrl+C to both processes, and it must not arrive twice.
  const hasTerminal = [0, 1, 2].some(isatty);
  const signals = ["SIGINT", "SIGTERM", "SIGHUP", "SIGUSR2"] as const;
  const relay = (signal: NodeJS.Signals): void => {
    if (signal !== "SIGINT" || !hasTerminal) child.kill(signal);
  };
  for (const signal of signals) process.on(signal, relay);
  const [status, signal] = (await once(child, "exit")) as [number | null, NodeJS.Signals | null];
  for (const each of signals) process.off(each, relay);

  process.exitCode = status ?? 1;
  if (signal) process.kill(process.pid, signal);
}
