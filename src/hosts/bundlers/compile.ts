import type { TransformOptions } from "../../core/options.js";
import { mayHaveDecorators } from "../../core/quick-look.js";
import type * as core from "../../core/transform.js";

let loading: Promise<typeof core> | undefined;

/** `transform`, with the rest of the core loaded only for a file that may need it. */
export async function compile(
  code: string,
  path: string,
  { preserve, form }: TransformOptions,
): Promise<core.TransformResult | null> {
  if (!mayHaveDecorators(code, path)) return null;
  const { transform } = await (loading ??= import("../../core/transform.js"));
  return transform(code, path, { preserve, form });
}
