import type { TransformOptions } from "../../../transformer/views/options.js";
import { mayNeedTransform } from "../../../transformer/syntax/required.js";
import type * as core from "../../../transformer/transform.js";
import type { TransformResult } from "../../../transformer/views/transform-result.js";

let loading: Promise<typeof core> | undefined;

/** `transform`, with the rest of the core loaded only for a file that may need it. */
export async function compile(
  code: string,
  path: string,
  { preserve, form }: TransformOptions,
): Promise<TransformResult | null> {
  if (!mayNeedTransform(code, path)) return null;
  const { transform } = await (loading ??= import("../../../transformer/transform.js"));
  return transform(code, path, { preserve, form });
}
