import { remap } from "../../../transformer/restore/source-maps.js";
import { originOfTransform } from "../../../transformer/restore/transform-origin.js";
import type { TransformResult } from "../../../transformer/views/transform-result.js";
import { inlineMapComment } from "../../../transformer/text/inline-map.js";
import type { Output } from "./types.js";

const MAP_COMMENT = /\/\/# sourceMappingURL=(?:data:[^,\n]*;base64,(\S*)|\S*)\s*$/;

/** Takes the map comment off the code. The map is JSON, and missing if the step made none. */
export function splitMap({ code, map }: Output): { code: string; map?: string } {
  const comment = MAP_COMMENT.exec(code);
  const given = map && (typeof map === "string" ? map : JSON.stringify(map));
  const inline = comment?.[1] && Buffer.from(comment[1], "base64").toString();
  return { code: code.slice(0, comment?.index), map: given || inline || undefined };
}

/** Makes `map`, which points into the output of `earlier`, point into its source. */
export function composeMaps(map: string, earlier: TransformResult): string {
  return remap(map, () => originOfTransform(earlier));
}

/** Jest reads the `map`. Babel, which adds the counters for coverage, and debuggers read the comment. */
export function withMap(code: string, json: string, path: string): Output {
  const map = { ...(JSON.parse(json) as object), sources: [path], sourceRoot: undefined };
  return { code: `${code}\n${inlineMapComment(JSON.stringify(map))}`, map };
}
