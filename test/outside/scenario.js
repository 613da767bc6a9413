import { expect } from "vitest";
import { DECORATOR } from "./decorate.js";

/**
 * Runs scenarios/NAME.js on the library that `entry` exports. `result` holds what it returns, and
 * the name and length of each exported function. `calls` counts the calls through a decorator.
 */
export async function runScenario(project, name, entry) {
  const scenario = new URL(`scenarios/${name.split("/").at(-1)}.js`, import.meta.url);
  project.write({
    "scenario.mjs": `
      import scenario from ${JSON.stringify(scenario)};
      ${DECORATOR}
      const loaded = await import(${JSON.stringify(`./${entry}`)});
      const library = loaded.default?.__esModule ? loaded.default : loaded;
      const shapes = (owner, depth) =>
        Object.entries(owner).sort(([a], [b]) => (a < b ? -1 : 1)).flatMap(([key, value]) => {
          if (typeof value === "function") return [[key, value.name, value.length].join()];
          return depth && value && typeof value === "object" ? shapes(value, depth - 1) : [];
        });
      const result = { values: await scenario(library), exports: shapes(library, 1) };
      console.log(JSON.stringify({ result, calls: globalThis.wrappedCalls ?? 0 }));`,
  });
  const { status, stdout, stderr } = await project.node("scenario.mjs");
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  // tsc's CommonJS calls an anonymous default export "default_1". In the source it is "default".
  return JSON.parse(stdout.replaceAll(",default_1,", ",default,"));
}
