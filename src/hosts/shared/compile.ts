import type { TransformOptions } from "../../../transformer/views/options.js";
import { mayNeedTransform } from "../../../transformer/syntax/required.js";
import type * as core from "../../../transformer/transform.js";
import type * as views from "../../../transformer/views/transform-result.js";

let loadingViews: Promise<typeof views> | undefined;
let loadingCore: Promise<typeof core> | undefined;

/**
 * `transform`, with each reader loaded only for a file that needs it. If it `skims`, a syntax error
 * may be left in the result.
 */
export async function compile(
  code: string,
  path: string,
  { preserve, form }: TransformOptions,
  skims = false,
): Promise<views.TransformResult | null> {
  if (!mayNeedTransform(code)) return null;
  loadingViews ??= import("../../../transformer/views/transform-result.js");
  const { transformByScanner, withoutByteOrderMark } = await loadingViews;
  const text = withoutByteOrderMark(code);
  const result = transformByScanner(text, path, { preserve, form }, skims);
  if (result !== "uncertain") return result;
  loadingCore ??= import("../../../transformer/transform.js");
  return (await loadingCore).transformByParser(text, path, { preserve, form });
}
