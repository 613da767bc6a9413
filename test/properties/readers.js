// Compares the scanner's reading of a text with the parser's.
import { deepStrictEqual } from "node:assert";
import ts from "typescript";
import { parse, scan } from "../../dist/transformer/syntax/scan.js";
import { requiredLoadsIn } from "../../dist/transformer/syntax/required.js";
import { scanTokens, scanWithRequired } from "../../dist/transformer/syntax/scanner/index.js";

const PARSER_ONLY = new Set(["node", "siblings"]);

/** All of a model that is plain data. */
export function dataOf(model) {
  if (!model) return undefined;
  const { functions, refusals, marker } = model;
  const uses = model.nameUses();
  const data = { functions, refusals, marker, uses: functions.map((each) => uses.get(each)) };
  return JSON.parse(
    JSON.stringify(data, (key, value) => (PARSER_ONLY.has(key) ? undefined : value)),
  );
}

/** Throws unless the scanner gives way or agrees. Returns "uncertain", "decorated" or "plain". */
export function compareReaders(text, fileName, read = scanTokens) {
  const model = read({ text, fileName });
  if (model === "uncertain") return model;
  const sourceFile = parse(ts, text, fileName);
  deepStrictEqual(
    sourceFile.parseDiagnostics.map(({ start, messageText }) => `${start}: ${messageText}`),
    [],
  );
  deepStrictEqual(dataOf(model), dataOf(scan(ts, sourceFile)));
  if (text.includes("fndeco/required")) {
    const { required } = scanWithRequired({ text, fileName });
    if (required) deepStrictEqual(required, requiredLoadsIn(ts, sourceFile));
  }
  return model ? "decorated" : "plain";
}
