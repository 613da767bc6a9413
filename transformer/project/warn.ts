import { writeSync } from "node:fs";

const given = new Set<string>();

/** For a problem that stops nothing, where no host takes the message. */
export function warnOnce(message: string): void {
  if (given.has(message)) return;
  given.add(message);
  const line = `fndeco: warning: ${message}`;
  try {
    // On the thread of Node's import hooks, `console` may lose what it writes as the program ends.
    writeSync(2, `${line}\n`);
  } catch {
    console.warn(line);
  }
}

/** For a step that a tool was to call, and may never have. `findProblem` runs as the process ends. */
export function failAtExit(findProblem: (exitCode: number) => Error | false | undefined): void {
  process.once("exit", (exitCode) => {
    const problem = findProblem(exitCode);
    if (!problem) return;
    console.error(`fndeco: ${problem.message}`);
    process.exitCode = exitCode || 1;
  });
}
