// Shows how time and memory grow when a file is ten times as large.
//
//   npm run build && node bench/scaling.js
//
// Each measurement has a process of its own. Time is CPU time, the least of a few rounds, so that a
// busy machine matters little. Memory is what the first round adds to the process's peak.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { transform } from "fndeco";
import { mayHaveDecorators } from "../dist/transformer/syntax/quick-look.js";
import { parse, scan } from "../dist/transformer/syntax/scan.js";
import { typesView } from "../dist/transformer/views/types-view.js";
import { loadTypeScript } from "../dist/transformer/project/typescript.js";
import { isMain } from "./report.js";

const USUAL_BYTES = 500_000;
const WARM_UP_BYTES = 20_000;
const WARM_UP_ROUNDS = 20;
const ROUNDS = 3;

const plain = (index) =>
  `export function f${index}(a: number, b: string) {\n  return b.repeat(a) + "${index}";\n}\n`;
const decorated = (index) => `@first @second(${index})\n${plain(index)}`;

/** Each gives the text of a file's numbered part. */
const shapes = {
  ordinary: (index) => (index % 20 === 0 ? decorated(index) : plain(index)),
  "all decorated": decorated,
  "all on one line": (index) => decorated(index).replaceAll("\n", " "),
  "@ in comments": (index) =>
    `/** @a @b @c @d @e @f @g @h */\n// @i @j @k @l @m @n @o @p\nlet v${index} = 1 / 2;\n`,
};

const steps = {
  "transform() and map": (text) => transform(text, "a.ts").map,
  "scan and types view"(text) {
    const ts = loadTypeScript();
    return mayHaveDecorators(text) && typesView(ts, scan(ts, parse(ts, text, "a.ts")));
  },
};

/** The decorator at the end makes the quick look read all of a file, and the parser after it. */
function fileOf(shape, bytes) {
  const parts = [];
  for (let length = 0; length < bytes; length += parts.at(-1).length) {
    parts.push(shape(parts.length));
  }
  return `${parts.join("")}@first function last() {}`;
}

function cpuMilliseconds(action) {
  const before = process.cpuUsage();
  action();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

function measure(step, shape, bytes) {
  const small = fileOf(shape, WARM_UP_BYTES);
  for (let round = 0; round < WARM_UP_ROUNDS; round++) step(small);
  const text = fileOf(shape, bytes);
  globalThis.gc();
  const before = process.memoryUsage.rss();
  const times = [cpuMilliseconds(() => step(text))];
  const megabytes = (process.resourceUsage().maxRSS * 1024 - before) / 1e6;
  while (times.length < ROUNDS) {
    globalThis.gc();
    times.push(cpuMilliseconds(() => step(text)));
  }
  return { milliseconds: Math.min(...times), megabytes };
}

const thisFile = fileURLToPath(import.meta.url);

function measureApart(step, shape, bytes) {
  // The collector's helper threads would count as CPU time, and only for the large file.
  const args = ["--expose-gc", "--single-threaded-gc", thisFile, step, shape, String(bytes)];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
}

export async function run() {
  const rows = {};
  for (const step of Object.keys(steps)) {
    for (const shape of Object.keys(shapes)) {
      const usual = measureApart(step, shape, USUAL_BYTES);
      const large = measureApart(step, shape, USUAL_BYTES * 10);
      rows[`${step}: ${shape}`] = {
        "1x, ms": Math.round(usual.milliseconds),
        "10x, ms": Math.round(large.milliseconds),
        "Time ratio": Number((large.milliseconds / usual.milliseconds).toFixed(1)),
        "1x, MB": Math.round(usual.megabytes),
        "10x, MB": Math.round(large.megabytes),
      };
    }
  }
  console.log(`Scaling: CPU time and added peak memory; 1x is ${USUAL_BYTES / 1000} kB`);
  console.table(rows);
}

if (isMain(import.meta.url)) {
  const [step, shape, bytes] = process.argv.slice(2);
  if (step) console.log(JSON.stringify(measure(steps[step], shapes[shape], Number(bytes))));
  else await run();
}
