// Times a `memoize` hit beside its peers', and shows what a size bound does for memory.
//
// Each case runs in a process of its own, so that it does not inherit code that was optimised for
// another. Times are CPU time.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { memoize } from "fndeco/runtime";
import lodashMemoize from "lodash/memoize.js";
import memoizee from "memoizee";
import { interleave, isMain, printTable, summarize, summarizeRatios } from "./report.js";

const KEYS = 256;
const WARM_UP_ROUNDS = 10;
const ROUNDS = 41;
const ROUND_MS = 5;

const MAX_SIZE = 1000;
const DISTINCT_CALLS = 1_000_000;
const MEMORY_SAMPLES = 4;

const lodash = { peerName: "lodash", peer: (fn) => lodashMemoize(fn) };
const memoizeeByJson = {
  peerName: "memoizee, JSON key",
  peer: (fn) => memoizee(fn, { normalizer: (args) => JSON.stringify(args[0]) }),
};

class Account {}

const hundredNumbers = (n) => Array.from({ length: 100 }, (_, index) => n + index);

/** Lists an array's keys, and takes its first item for the rest. */
function listKeysOnly(fn) {
  const results = [];
  return (array) => (Reflect.ownKeys(array).length > 0 ? (results[array[0]] ??= fn(array)) : 0);
}

const hitCases = {
  "small integer": { ...lodash, argument: (n) => n },
  "large integer": { ...lodash, argument: (n) => n * 1_000_003 },
  fraction: { ...lodash, argument: (n) => n + 0.5 },
  string: { ...lodash, argument: (n) => `user-${n}` },
  "string, size bound": {
    argument: (n) => `user-${n}`,
    options: { maxSize: MAX_SIZE },
    peerName: "memoizee, max",
    peer: (fn) => memoizee(fn, { primitive: true, max: MAX_SIZE }),
  },
  "flat object": { ...memoizeeByJson, argument: (n) => ({ id: n, role: "admin", active: true }) },
  "nested object": {
    ...memoizeeByJson,
    argument: (n) => ({ page: { size: 20, number: n }, tags: ["new", "sale"], query: "lamp" }),
  },
  "array of 100 numbers": {
    ...memoizeeByJson,
    argument: hundredNumbers,
  },
  // The least that an exact key costs: only this finds an array's non-enumerable properties.
  "the same, `Reflect.ownKeys` alone": {
    ...memoizeeByJson,
    argument: hundredNumbers,
    ours: listKeysOnly,
  },
  "the same, with a JSON `key`": {
    ...memoizeeByJson,
    argument: hundredNumbers,
    options: { key: (list) => JSON.stringify(list) },
  },
  "class instance": {
    argument: () => new Account(),
    peerName: "memoizee, identity",
    peer: (fn) => memoizee(fn),
  },
};

const memoryCases = {
  integer: { argument: (n) => n, options: { maxSize: MAX_SIZE } },
  string: { argument: (n) => `user-${n}`, options: { maxSize: MAX_SIZE } },
  object: { argument: (n) => ({ id: n, tags: [n % 7] }), options: { maxSize: MAX_SIZE } },
  "integer, no bound": { argument: (n) => n, options: {} },
};

function cpuMs() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Returns a function that times one round of hits, in nanoseconds a hit. */
function prepareRound(label, decorate, args) {
  let computed = 0;
  const memoized = decorate((argument) => (argument === undefined ? 0 : ++computed));
  const expectedSum = args.reduce((sum, argument) => sum + memoized(argument), 0);

  // Compiled for each contender: a shared loop would be optimised for the one that came first.
  const sumOfHits = new Function(
    "memoized",
    "args",
    `let sum = 0; /* ${label} */
     for (let index = 0; index < args.length; index++) sum += memoized(args[index]);
     return sum;`,
  );

  let passes = 1;
  return () => {
    const start = cpuMs();
    for (let pass = 0; pass < passes; pass++) {
      if (sumOfHits(memoized, args) !== expectedSum) throw new Error(`${label} missed its cache`);
    }
    const passMs = (cpuMs() - start) / passes;
    if (computed !== args.length) throw new Error(`${label} mixed up two arguments`);
    passes = Math.min(Math.ceil(ROUND_MS / passMs), passes * 10);
    return (passMs * 1e6) / args.length;
  };
}

/** A program has many memoized functions. With one, the engine would tailor the library to it. */
function memoizeOtherFunctions(decorate) {
  for (const { argument } of Object.values(hitCases)) {
    const other = decorate((value) => [value]);
    const args = Array.from({ length: 8 }, (_, n) => argument(n));
    for (let call = 0; call < 2000; call++) other(args[call % args.length]);
  }
}

function measureHits({ argument, options, peer, ours = memoize(options) }) {
  memoizeOtherFunctions(memoize(options));
  memoizeOtherFunctions(peer);
  const args = Array.from({ length: KEYS }, (_, n) => argument(n));
  const timeOurs = prepareRound("fndeco", ours, args);
  const timePeer = prepareRound("peer", peer, args);

  return interleave([timeOurs, timePeer], { rounds: ROUNDS, warmUps: WARM_UP_ROUNDS });
}

function measureMemory({ argument, options }) {
  const heapUsed = () => {
    globalThis.gc();
    return process.memoryUsage().heapUsed;
  };
  const memoized = memoize(options)((value) => [value]);
  const before = heapUsed();
  const growth = [];
  for (let call = 1; call <= DISTINCT_CALLS; call++) {
    memoized(argument(call));
    if (call % (DISTINCT_CALLS / MEMORY_SAMPLES) === 0) growth.push(heapUsed() - before);
  }
  return { growth, size: memoized.cache.size };
}

const measurements = {
  hits: (name) => measureHits(hitCases[name]),
  memory: (name) => measureMemory(memoryCases[name]),
};

const thisFile = fileURLToPath(import.meta.url);

function measureApart(measurement, name) {
  const args = ["--expose-gc", thisFile, measurement, name];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
}

export async function run() {
  printTable(
    `A hit among ${KEYS} keys, in CPU time:`,
    ["Argument", "Peer", "Rounds", "fndeco, ns", "Peer, ns", "Ratio"],
    Object.entries(hitCases).map(([name, { peerName }]) => {
      const [ours, peer] = measureApart("hits", name);
      const figures = [summarize(ours), summarize(peer), summarizeRatios(ours, peer)];
      return [name, peerName, String(ours.length), ...figures];
    }),
  );

  const sampleHeadings = Array.from({ length: MEMORY_SAMPLES }, (_, sample) =>
    (((sample + 1) * DISTINCT_CALLS) / MEMORY_SAMPLES).toLocaleString("en"),
  );
  printTable(
    `The heap's growth in KiB after so many distinct calls, with \`maxSize: ${MAX_SIZE}\`:`,
    ["Argument", ...sampleHeadings, "Entries"],
    Object.keys(memoryCases).map((name) => {
      const { growth, size } = measureApart("memory", name);
      return [name, ...growth.map((bytes) => (bytes / 1024).toFixed(0)), String(size)];
    }),
  );
}

if (isMain(import.meta.url)) {
  const [measurement, name] = process.argv.slice(2);
  if (measurement) console.log(JSON.stringify(await measurements[measurement](name)));
  else await run();
}
