import { formatValue } from "./format.js";
import { isThenable } from "./promises.js";

/** Sends `report` to `sink`. A sink's failure is reported, and does not affect the call. */
export function deliver<Report>(
  decoratorName: string,
  sink: (report: Report) => unknown,
  report: Report,
): void {
  const warn = (error: unknown) =>
    console.error(`${decoratorName}: the sink failed with ${formatValue(error)}`);
  try {
    const pending = sink(report);
    if (isThenable(pending)) pending.then(undefined, warn);
  } catch (error) {
    warn(error);
  }
}
