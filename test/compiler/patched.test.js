// A project may need `ts-patch install` for Nest or tsup, while its scripts run `fndeco tsc`.
import { cpSync, realpathSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { installed } from "../support/project.js";
import { CLEAN, command5, PLUGIN } from "./compilers.js";

const SOURCE = `const counted = (fn: () => string) => () => fn().length;
@counted export function f() { return "abc"; }
const length: number = f();
console.log(length);
`;

test.each([["typescript-5"], [undefined]])(
  "fndeco tsc runs on a patched compiler: %s",
  async (toolchain) => {
    const project = command5.project({ "src/a.ts": SOURCE });
    unlinkSync(project.path("node_modules/typescript"));
    cpSync(
      realpathSync(installed("typescript", toolchain)),
      project.path("node_modules/typescript"),
      { recursive: true },
    );
    const patcher = [
      join(installed("ts-patch", toolchain), "bin/ts-patch.js"),
      "install",
      "--dir",
      project.path("node_modules/typescript"),
    ];
    const env = { TSP_CACHE_DIR: project.path(".cache") };
    expect(await project.run(process.execPath, patcher, { env })).toMatchObject({ status: 0 });
    expect(project.read("node_modules/typescript/lib/typescript.js").slice(0, 14)).toBe(
      "/// tsp-module",
    );

    for (const plugins of [[], [PLUGIN]]) {
      project.write({ "tsconfig.json": command5.config({ plugins, declaration: true }) });
      expect(await project.compile()).toMatchObject(CLEAN);
      expect((await project.node("out/a.js")).stdout).toBe("3\n");
      expect(project.read("out/a.d.ts")).toContain("f: () => number");
    }
  },
);
