import { mkdtempSync, readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { USER_ENV } from "../hosts/support/build.js";

const PRELOAD = fileURLToPath(new URL("alter.cjs", import.meta.url));

/** `file` is how the path begins inside node_modules. */
export const inCommonJs = (file, from, to = "renamedPart") => ({ file, from, to });
export const inModule = (...change) => ({ ...inCommonJs(...change), isModule: true });

/** Runs Node on `args` with the `changes` made to the tools, and fails if one of them found no place. */
export async function runAltered(project, changes, args, { node = process.execPath, env } = {}) {
  const receipts = mkdtempSync(project.path(".altered-"));
  const { status, stdout, stderr } = await project.run(node, args, {
    env: {
      ...USER_ENV,
      ...env,
      ALTERATIONS: JSON.stringify({ changes, receipts }),
      NODE_OPTIONS: `--require ${JSON.stringify(PRELOAD)}`,
    },
  });
  const output = stdout + stderr;
  expect(readdirSync(receipts), output).toHaveLength(changes.length);
  return { status, output };
}

export function expectChanged({ status, output }, tool, part) {
  expect(output).toContain(
    `this version of ${tool} has changed a part that fndeco relies on: ${part}.`,
  );
  expect(status, output).toBe(1);
}

export const LOUD = "const loud = (fn) => () => `${fn()}!`;\n";
export const DECORATED = `${LOUD}@loud\nfunction greet() { return "hi"; }\n`;
