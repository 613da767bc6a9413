// Reads one script of a component, and reports its problems at their place in the whole file.
import { allDecorated, type Scan, type SourceText } from "../syntax/model.js";
import { FndecoError } from "../text/error.js";
import { SOURCE_FILE } from "../text/file-kind.js";
import { Lines } from "../text/lines.js";
import { scriptsOf, type Script } from "./component-scripts.js";
import { scanCompilable, scanSource } from "./scan-source.js";

/** A script as a file of its own. */
export function sourceOf(text: string, path: string, { start, end, language }: Script): SourceText {
  return { text: text.slice(start, end), fileName: `${path}.${language}` };
}

/** Like `scanCompilable`. The scan's offsets count from the start of the script. */
export function scanScript(text: string, path: string, script: Script): Scan | undefined {
  const source = sourceOf(text, path, script);
  try {
    return scanCompilable(source);
  } catch (error) {
    throw error instanceof FndecoError ? errorInComponent(error, text, path, script) : error;
  }
}

export function errorInComponent(
  { line, column, diagnosticCode, reason }: FndecoError,
  text: string,
  path: string,
  script: Script,
): FndecoError {
  const lines = new Lines(text.slice(script.start, script.end));
  const start = script.start + lines.offsetAt(line - 1, column - 1);
  return new FndecoError(path, text, { code: diagnosticCode, message: reason, start, end: start });
}

/** The offset of the first decorator on a function, in a module or a component. */
export function firstDecoratorIn(text: string, path: string): number | undefined {
  const firstIn = (source: SourceText): number | undefined => {
    const scanned = scanSource(source);
    return scanned && allDecorated(scanned).at(0)?.decorators[0].start;
  };
  if (SOURCE_FILE.test(path)) return firstIn({ text, fileName: path });
  for (const script of scriptsOf(text, path)) {
    const start = firstIn(sourceOf(text, path, script));
    if (start !== undefined) return script.start + start;
  }
  return undefined;
}
