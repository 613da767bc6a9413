import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

/**
 * Run as a script, in a project. Gives each job of jobs.json to a real Babel, and prints what came of
 * each. A job is Babel's options, with `code`, and with `parseFirst` for the two calls that Metro makes.
 */
const [corePath] = process.argv.slice(2);
const babel = await import(pathToFileURL(createRequire(import.meta.url).resolve(corePath)));
const { parseSync, transformFromAstSync, transformSync } = babel.default ?? babel;

function run({ code, parseFirst, ...options }) {
  code ??= readFileSync(options.filename, "utf8");
  try {
    const result = parseFirst
      ? transformFromAstSync(parseSync(parseFirst.code ?? code, options), code, options)
      : transformSync(code, options);
    return { code: result.code, map: result.map };
  } catch (error) {
    return { error: error.message, loc: error.loc };
  }
}

const jobs = Object.entries(JSON.parse(readFileSync("jobs.json", "utf8")));
console.log(JSON.stringify(Object.fromEntries(jobs.map(([name, job]) => [name, run(job)]))));
