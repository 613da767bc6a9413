import { TraceMap, traceSegment } from "@jridgewell/trace-mapping";
import type { Origin } from "./source-maps.js";
import type { TransformResult } from "../views/transform-result.js";

/** Maps positions in transformed code back to the user's text. */
export function originOfTransform({ map }: TransformResult): Origin {
  const traced = new TraceMap(map);
  return {
    text: map.sourcesContent[0],
    locate(line, column) {
      const segment = traceSegment(traced, line, column);
      if (!segment || segment.length === 1) return undefined;
      return { line: segment[2], column: segment[3] };
    },
  };
}
