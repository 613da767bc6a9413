// What the compiled output costs: the time of a call, and the bytes of the helper.
import { gzipSync } from "node:zlib";
import { transformSync } from "esbuild";
import { transform } from "fndeco";
import { isMain, paired, printTable, summarize, summarizeRatios } from "./report.js";

const CALLS = 20_000_000;
const ROUNDS = 21;

const DECORATORS = `const a = (fn) => (n) => fn(n) + 1;\nconst b = (k) => (fn) => (n) => fn(n) ^ k;\n`;
const LOOP = `\nexport function loop(count) { let n = 0; while (count--) n = f(n); return n; }`;
const BODY = "(n) { return (n * 3) & 1023; }";

async function loopOf(code) {
  const { loop } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  return () => {
    const start = performance.now();
    const result = loop(CALLS);
    return { ms: performance.now() - start, result };
  };
}

async function callRows() {
  const decorated = await loopOf(
    transform(`${DECORATORS}@a @b(5) function f${BODY}${LOOP}`, "a.js").code,
  );
  const rows = [];
  for (const [name, byHand] of [
    ["f = a(b(5)(f))", `let f = function ${BODY};\nf = a(b(5)(f));`],
    ["const f = a(b(5)(function …))", `const f = a(b(5)(function ${BODY}));`],
  ]) {
    const { ours, baseline } = await paired(
      ROUNDS,
      decorated,
      await loopOf(DECORATORS + byHand + LOOP),
    );
    if (ours[0].result !== baseline[0].result) throw new Error("The two loops disagree.");
    const [a, b] = [ours, baseline].map((side) => side.map(({ ms }) => (ms * 1e6) / CALLS));
    rows.push([
      `\`${name}\``,
      String(a.length),
      summarize(a, 2),
      summarize(b, 2),
      summarizeRatios(a, b),
    ]);
  }
  return rows;
}

function sizeRows() {
  return [1, 10].map((count) => {
    const functions = Array.from(
      { length: count },
      (_, index) => `@a @b(${index}) export function step${index}${BODY}`,
    );
    const [kept, plain] = [true, false].map((preserve) => {
      const { code } = transform(DECORATORS + functions.join("\n"), "a.js", { preserve });
      return transformSync(code, { minify: true, format: "esm" }).code;
    });
    const added = (size) => String(size(kept) - size(plain));
    return [String(count), added((code) => code.length), added((code) => gzipSync(code).length)];
  });
}

export async function run() {
  printTable(
    "A call through two decorators:",
    ["Wrapped by hand as", "Rounds", "fndeco, ns", "By hand, ns", "Ratio"],
    await callRows(),
  );
  printTable(
    "Bytes that keeping name and length adds to a module whose functions have two decorators each:",
    ["Functions", "Minified", "Minified and gzipped"],
    sizeRows(),
  );
}

if (isMain(import.meta.url)) await run();
