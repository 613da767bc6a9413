import * as plugin from "fndeco/prettier";
import * as prettier from "prettier";
import { expect } from "vitest";

export const withPlugin = (options) => ({ filepath: "file.ts", plugins: [plugin], ...options });

/** Formats with the plugin, and checks that a second run changes nothing. */
export async function format(text, options) {
  const once = await prettier.format(text, withPlugin(options));
  expect(await prettier.format(once, withPlugin(options)), `a second run on:\n${text}`).toBe(once);
  return once;
}

export const lines = (...each) => `${each.join("\n")}\n`;
