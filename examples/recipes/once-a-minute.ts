// `rateLimit` refuses a call that comes too soon, and its error says how long to wait.
import { rateLimit, RateLimitError } from "fndeco/runtime";

const MINUTE_MS = 60_000;

@rateLimit({ calls: 1, windowMs: MINUTE_MS })
function sendAlert(text: string) {
  console.log(`Sent: ${text}`);
}

for (const text of ["The disk is full", "The disk is still full"]) {
  try {
    sendAlert(text);
  } catch (error) {
    if (!(error instanceof RateLimitError)) throw error;
    console.log(`Held back for ${Math.ceil(error.retryAfterMs / MINUTE_MS)} minute: ${text}`);
  }
}
