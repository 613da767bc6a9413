// Times `transform()` on the workload's decorated files, warm, beside `transpileModule`.
import { transform } from "fndeco";
import ts from "typescript";
import { isMain, medianOf, paired, printTable } from "./report.js";
import { workload } from "./workload.js";

const WARM_UP_ROUNDS = 10;
const ROUNDS = 21;

export async function run() {
  const files = Object.entries(workload("decorated")).filter(([name, text]) =>
    transform(text, name),
  );
  const bytes = files.reduce((sum, [, text]) => sum + Buffer.byteLength(text), 0);
  const timeAll = (compile) => () => {
    const start = performance.now();
    for (const [name, text] of files)
      if (!compile(text, name)) throw new Error(`${name} gave nothing.`);
    return { ms: performance.now() - start };
  };

  const rows = [];
  for (const sourceMap of [true, false]) {
    const compilerOptions = { target: "es2022", module: "esnext", sourceMap };
    const ours = timeAll((text, name) => transform(text, name)[sourceMap ? "map" : "code"]);
    const baseline = timeAll((text, fileName) =>
      ts.transpileModule(text, { fileName, compilerOptions }),
    );
    await paired(WARM_UP_ROUNDS, ours, baseline);
    const result = await paired(ROUNDS, ours, baseline);
    const speed = (side) => (bytes / 1000 / medianOf(side, "ms")).toFixed(1);
    rows.push([
      sourceMap ? "on" : "off",
      speed(result.ours),
      speed(result.baseline),
      (1 / result.ratio).toFixed(1),
    ]);
  }
  printTable(
    `transform(): ${files.length} files, ${(bytes / 1000).toFixed(0)} kB, medians of ${ROUNDS} paired rounds`,
    ["Source map", "transform(), MB/s", "transpileModule, MB/s", "Times as fast"],
    rows,
  );
}

if (isMain(import.meta.url)) await run();
