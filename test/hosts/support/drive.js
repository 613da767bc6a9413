// Runs the build described in job.bin, and writes how it went to result.json.
import { readFileSync, writeFileSync } from "node:fs";
import { deserialize } from "node:v8";
import { hasLoadedParser } from "../../support/parser-watch.cjs";
import { bundlers } from "./bundlers.js";

const { host, ...job } = deserialize(readFileSync("job.bin"));
const result = await bundlers[host](job);
writeFileSync("result.json", JSON.stringify({ ...result, hasLoadedParser: hasLoadedParser() }));
