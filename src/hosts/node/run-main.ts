// The program runs in this very process, so signals, streams and the exit code need no relay.
import Module from "node:module";
import workerThreads, { type WorkerOptions } from "node:worker_threads";

const REGISTER = new URL("../register.js", import.meta.url).href;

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
  workerThreads.Worker = class Worker extends workerThreads.Worker {
    constructor(file: string | URL, options?: WorkerOptions) {
      super(file, { ...options, execArgv: options?.execArgv ?? ["--import", REGISTER] });
    }
  };
  Module.syncBuiltinESMExports();
}
