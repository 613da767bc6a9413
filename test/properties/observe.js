// Runs compiled programs in Node and collects their events.
import { readFileSync } from "node:fs";
import { createProject } from "../support/project.js";
import { withoutFndeco } from "./routes.js";

const KIT = readFileSync(new URL("kit.js", import.meta.url), "utf8");

const RUNNER = `import { createRequire } from "node:module";
import * as kit from "./kit.js";
const [, , module, count] = process.argv;
const load = module === "commonjs" ? createRequire(import.meta.url) : (path) => import(path);
// A rejection is awaited late, and recorded then. Without a listener Node would warn of that.
process.on("rejectionHandled", () => {});
const traces = [];
for (let index = 0; index < count; index++) {
  try {
    const exported = await load("./out/" + index + ".js");
    await new Promise(setImmediate);
    for (const key of Object.keys(exported).sort()) kit.probe(key, exported[key]);
    while (kit.pending.length > 0) kit.note(await kit.pending.shift());
  } catch (error) {
    kit.note("crashed", error.message);
    await Promise.allSettled(kit.pending.splice(0));
  }
  traces.push(kit.events.splice(0));
}
console.log(JSON.stringify(traces));`;

/** The events of `0.js`, `1.js` and so on, which are in the given module format. */
export async function observe(outputs, module) {
  const scripts = Object.entries(outputs).filter(([name]) => name.endsWith(".js"));
  const project = createProject({
    ...withoutFndeco({ "kit.js": KIT }, { module }),
    ...Object.fromEntries(scripts.map(([name, text]) => [`out/${name}`, text])),
    "package.json": { type: module === "commonjs" ? module : "module" },
    "runner.mjs": RUNNER,
  });
  const { stdout, stderr } = await project.node(
    "--unhandled-rejections=none",
    "runner.mjs",
    module,
    scripts.length,
  );
  if (stderr) throw new Error(stderr);
  return JSON.parse(stdout);
}
