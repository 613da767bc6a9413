import { mayHaveDecorators } from "../../core/quick-look.js";
import type { TransformResult } from "../../core/transform.js";

/** `transform`, with the rest of the core loaded only for a file that may need it. */
export async function compile(
  code: string,
  path: string,
  preserve: boolean,
): Promise<TransformResult | null> {
  if (!mayHaveDecorators(code, path)) return null;
  const { transform } = await import("../../core/transform.js");
  return transform(code, path, { preserve });
}
