// Shows how time and memory grow when a file is ten times as large.
//
// Each row has a process of its own. Time is CPU time. Memory is what the first run of each size adds
// to the process's peak.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { transform } from "fndeco";
import { parse, scan } from "../dist/transformer/syntax/scan.js";
import { typesView } from "../dist/transformer/views/types-view.js";
import { loadTypeScript } from "../dist/transformer/project/typescript.js";
import { interleave, isMain, printTable, summarize, summarizeRatios } from "./report.js";

const USUAL_BYTES = 150_000;
const WARM_UP_BYTES = 20_000;
const WARM_UP_ROUNDS = 10;
const ROUNDS = 5;

const plain = (index) =>
  `export function f${index}(a: number, b: string) {\n  return b.repeat(a) + "${index}";\n}\n`;
const decorated = (index) => `@first @second(${index})\n${plain(index)}`;

/** Each gives the text of a file's numbered part. */
const shapes = {
  ordinary: (index) => (index % 20 === 0 ? decorated(index) : plain(index)),
  "all decorated": decorated,
  "all on one line": (index) => decorated(index).replaceAll("\n", " "),
  "`@` in comments": (index) =>
    `/** @a @b @c @d @e @f @g @h */\n// @i @j @k @l @m @n @o @p\nlet v${index} = 1 / 2;\n`,
};

const steps = {
  "`transform()` and map": (text) => transform(text, "a.ts").map,
  "scan and types view"(text) {
    const ts = loadTypeScript();
    return typesView(ts, scan(ts, parse(ts, text, "a.ts")));
  },
};

/** The decorator at the end makes every step read all of a file. */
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

async function measure(step, shape) {
  const small = fileOf(shape, WARM_UP_BYTES);
  for (let round = 0; round < WARM_UP_ROUNDS; round++) step(small);
  const texts = [USUAL_BYTES, USUAL_BYTES * 10].map((bytes) => fileOf(shape, bytes));
  globalThis.gc();
  const before = process.memoryUsage.rss();
  const measurements = texts.map((text) => () => {
    globalThis.gc();
    return cpuMilliseconds(() => step(text));
  });
  const megabytes = measurements.map((warmUp) => {
    warmUp();
    return (process.resourceUsage().maxRSS * 1024 - before) / 2 ** 20;
  });
  return { megabytes, times: await interleave(measurements, { rounds: ROUNDS, warmUps: 0 }) };
}

const thisFile = fileURLToPath(import.meta.url);

function measureApart(step, shape) {
  // The collector's helper threads would count as CPU time, and only for the large file.
  const args = ["--expose-gc", "--single-threaded-gc", thisFile, step, shape];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
}

function rowOf(step, shape) {
  const { megabytes, times } = measureApart(step, shape);
  const [usual, large] = times;
  const figures = [summarize(usual), summarize(large), summarizeRatios(large, usual, 1)];
  const memory = megabytes.map((each) => each.toFixed(0)).join(" / ");
  return [step, shape, String(usual.length), ...figures, memory];
}

export async function run() {
  printTable(
    `One file of ${USUAL_BYTES / 1000} kB, and one ten times as large:`,
    ["Step", "File", "Rounds", "Small, ms", "Large, ms", "Ratio", "Added memory, MB"],
    Object.keys(steps).flatMap((step) => Object.keys(shapes).map((shape) => rowOf(step, shape))),
  );
}

if (isMain(import.meta.url)) {
  const [step, shape] = process.argv.slice(2);
  if (step) console.log(JSON.stringify(await measure(steps[step], shapes[shape])));
  else await run();
}
