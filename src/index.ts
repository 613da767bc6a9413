export { FndecoError } from "../transformer/text/error.js";
export type { TransformOptions } from "../transformer/views/options.js";
export { transform } from "../transformer/transform.js";
export type { SourceMap, TransformResult } from "../transformer/views/transform-result.js";
