// Every change that a run makes to the output files.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { loadParser } from "../project/load-parser.js";
import { REQUIRED } from "../syntax/required.js";
import { parse } from "../syntax/scan.js";
import { DECLARATIONS, SOURCE_FILE } from "../text/file-kind.js";
import { UsageError } from "../text/usage-error.js";
import { transformByScanner, transformUndecorated } from "../views/transform-result.js";

export function writeOutput(path: string, text: string): void {
  const contents = withoutRequired(path, text);
  change(path, () => {
    try {
      writeFileSync(path, contents);
    } catch {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, contents);
    }
  });
}

export function removeOutput(path: string): void {
  change(path, () => rmSync(path, { force: true }));
}

/** The compiler gives the import a line of its own, which stays, so the file's map still holds. */
function withoutRequired(path: string, text: string): string {
  if (!text.includes(REQUIRED) || !SOURCE_FILE.test(path)) return text;
  const fileName = DECLARATIONS.test(path) ? "output.d.ts" : path;
  const scanned = transformByScanner(text, fileName, {});
  if (scanned !== "uncertain") return scanned?.code ?? text;
  const parser = loadParser();
  return transformUndecorated(parser, parse(parser, text, fileName))?.code ?? text;
}

function change(path: string, makeChange: () => void): void {
  try {
    makeChange();
  } catch (error) {
    throw new UsageError(`cannot write ${JSON.stringify(path)}: ${(error as Error).message}`);
  }
}
