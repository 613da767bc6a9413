// zod is the one library here that ships its tests. They run in Vitest, as shipped and decorated.
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { USER_ENV } from "../hosts/support/build.js";
import { createProject, installed } from "../support/project.js";
import { decorate, DECORATOR } from "./decorate.js";
import { folderOf, sourcesOf } from "./sources.js";

const { exports } = JSON.parse(readFileSync(join(folderOf("zod"), "package.json"), "utf8"));
const entryPoints = Object.entries(exports)
  .filter(([name, target]) => target["@zod/source"] && !name.endsWith("*"))
  .map(([name, target]) => [name, target["@zod/source"]]);

// zod looks for its function on the async stack, which a wrapper that does not await has left.
const SEES_THE_WRAPPER = "async errors that fail after suspending capture the caller stack frame";

/** A test file that changes or inspects what all of zod shares. */
const TOUCHES_GLOBALS =
  /config\(|setErrorMap|global(?:This|Config)|"zod\/compile"|\bvi\.|\.prototype\b/;

/**
 * Loading zod anew for each file takes most of a run, so the other files share it. Those of zod/mini
 * share another copy, as they expect no locale, and the main entry sets one.
 */
function projectsFor(sources) {
  const files = Object.keys(sources).filter((path) => path.endsWith(".test.ts"));
  const groups = { isolated: [], mini: [], main: [] };
  for (const path of files) {
    const shared = path.includes("/mini/") ? "mini" : "main";
    groups[TOUCHES_GLOBALS.test(sources[path]) ? "isolated" : shared].push(path);
  }
  return Object.entries(groups).map(([name, include]) => ({
    extends: true,
    test: { name, include, isolate: name === "isolated" },
  }));
}

/** How each test ends, and each file that cannot be loaded, as `status file: title`. */
async function outcomesOf(sources, plugins) {
  const project = createProject(
    {
      ...sources,
      "package.json": { name: "zod", type: "module", exports: Object.fromEntries(entryPoints) },
      "decorator.js": DECORATOR,
      "vitest.config.js": `import fndeco from "fndeco/vite";
        const projects = ${JSON.stringify(projectsFor(sources))};
        export default { plugins: [${plugins}], test: { projects, setupFiles: "decorator.js", testTimeout: 120000 } };`,
    },
    { packages: { vitest: installed("vitest") } },
  );
  const flags = [
    "--maxWorkers=1",
    "--pool=threads",
    "--reporter=json",
    "--outputFile=results.json",
  ];
  const vitest = join(installed("vitest"), "vitest.mjs");
  await project.run(process.execPath, [vitest, "run", ...flags], { env: USER_ENV });
  return JSON.parse(project.read("results.json"))
    .testResults.flatMap(({ name, assertionResults: tests }) => {
      const file = relative(project.folder, name);
      if (tests.length === 0) return [`unloaded ${file}`];
      return tests.map(({ status, fullName }) => `${status} ${file}: ${fullName}`);
    })
    .filter((outcome) => !outcome.endsWith(SEES_THE_WRAPPER))
    .sort();
}

test("zod's own tests end as they did before", { timeout: 900_000 }, async () => {
  const shipped = sourcesOf("zod");
  const before = await outcomesOf(shipped, "");
  const after = await outcomesOf(decorate(shipped).sources, "fndeco()");
  expect(before.filter((each) => each.startsWith("passed")).length).toBeGreaterThan(2600);
  expect(before.filter((each) => each.startsWith("failed"))).toEqual([]);
  expect(before.filter((each) => each.startsWith("unloaded"))).toHaveLength(5);
  expect(after).toEqual(before);
});
