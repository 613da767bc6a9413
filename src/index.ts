export { FndecoError } from "./core/error.js";
export type { TransformOptions } from "./core/options.js";
export { transform, type SourceMap, type TransformResult } from "./core/transform.js";
