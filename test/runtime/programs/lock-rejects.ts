// An async function never throws: a failure of its lock is a rejection.
import { locked, type Mutex } from "fndeco/runtime";

@locked({
  lock: (): Mutex => {
    throw new Error("no lock");
  },
})
async function write() {}

try {
  await write().catch((error: Error) => console.log("rejected:", error.message));
} catch {
  console.log("thrown");
}
