// The set-up in docs/editor.md, through a real Neovim.
import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../support/project.js";
import { lacks, neovim } from "../support/tools.js";
import { DECORATORS, FNDECO, projectOf } from "./client.js";

const manual = readFileSync(join(root, "docs/editor.md"), "utf8");
const LIBRARY = `import { later } from "./decorators.js";
@later
export function load( id:number ) {
  return id;
}
`;
const APP = 'import { load } from "./library.js";\nexport const id: number = load(1);\n';

test.skipIf(process.platform === "win32" || lacks(neovim))(
  "Neovim shows an error and a type, goes to a definition, renames and formats",
  async () => {
    const project = projectOf({
      "src/decorators.ts": DECORATORS,
      "src/library.ts": LIBRARY,
      "src/app.ts": APP,
      "init.lua": /```lua\n(.*?)```/s.exec(manual)[1],
    });
    project.write({
      "node_modules/.bin/fndeco": `#!/usr/bin/env node\nimport(${JSON.stringify(FNDECO[1])});\n`,
    });
    chmodSync(project.path("node_modules/.bin/fndeco"), 0o755);
    const home = project.path("home");
    const { stdout, stderr } = await project.run(
      neovim.path,
      ["--headless", "--clean", "-n", "-u", "../init.lua", "-c", "lua dofile(vim.env.STEPS)"],
      {
        cwd: project.path("src"),
        env: {
          STEPS: join(root, "test/lsp/neovim.lua"),
          XDG_CACHE_HOME: home,
          XDG_STATE_HOME: home,
        },
      },
    );
    expect(stdout, stderr).not.toBe("");
    expect(JSON.parse(stdout)).toEqual({
      errors: ["2:14 Type 'Promise<number>' is not assignable to type 'number'."],
      hover: expect.stringContaining("load: (id: number) => Promise<number>"),
      definition: "library.ts:3:17",
    });
    expect(project.read("src/library.ts")).toBe(
      LIBRARY.replace("load( id:number )", "fetchOne(id: number)"),
    );
    expect(project.read("src/app.ts")).toBe(APP.replaceAll("load", "fetchOne"));
  },
);
