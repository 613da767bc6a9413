// Runs the build described in job.bin, and writes how it went to result.json.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { deserialize } from "node:v8";
import { bundlers } from "./bundlers.js";

const { host, ...job } = deserialize(readFileSync("job.bin"));
const result = await bundlers[host](job);
const loaded = Object.keys(createRequire(import.meta.url).cache);
const hasLoadedParser = loaded.some((path) => path.endsWith("typescript.js"));
writeFileSync("result.json", JSON.stringify({ ...result, hasLoadedParser }));
