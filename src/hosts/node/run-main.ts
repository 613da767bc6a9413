// The program runs in this very process, so signals, streams and the exit code need no relay.
import Module from "node:module";
import workerThreads, { type WorkerOptions } from "node:worker_threads";

export const REGISTER: string = new URL("../register.js", import.meta.url).href;
const NodeWorker = workerThreads.Worker;

export async function runMain(path: string, args: string[]): Promise<void> {
  await import(REGISTER);
  process.argv = [process.argv[0], path, ...args];
  passHooksOn();
  // Outside any promise, so that the program's errors are uncaught exceptions as usual.
  setImmediate(() => Module.runMain(path));
}

/** Lets `fork` and `new Worker` inherit the hooks, as they would from `node --import`. */
function passHooksOn(): void {
  process.execArgv.push("--import", REGISTER);
  // A worker inherits the flags that Node really started with, not process.execArgv.
  const flags = [...process.execArgv];
  workerThreads.Worker = class Worker extends NodeWorker {
    constructor(file: string | URL, options?: WorkerOptions) {
      super(file, { ...options, execArgv: options?.execArgv ?? flagsForWorker(flags) });
    }
  };
  Module.syncBuiltinESMExports();
}

/** Leaves out those that a worker refuses, such as V8's, which hold for the whole process anyway. */
function flagsForWorker(flags: string[]): string[] {
  const withValues: string[][] = [];
  for (const flag of flags) {
    if (flag.startsWith("-")) withValues.push([flag]);
    else withValues.at(-1)?.push(flag);
  }
  return withValues.filter((each) => !isRefusedByWorkers(each)).flat();
}

/** Node has no list of them. A made-up flag keeps the worker from starting, and the error names all. */
function isRefusedByWorkers(flag: string[]): boolean {
  const madeUp = "--fndeco-no-such-flag";
  try {
    void new NodeWorker("", { eval: true, execArgv: [madeUp, ...flag] }).terminate();
    return false;
  } catch (error) {
    return !(error as Error).message.endsWith(`: ${madeUp}`);
  }
}
