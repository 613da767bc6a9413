// Gives Svelte's compiler and preprocessors the code that a build would, and moves their reports back.
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { FndecoError } from "../../../transformer/text/error.js";
import { transformComponent } from "../../../transformer/transform-component.js";
import type { TransformResult } from "../../../transformer/views/transform-result.js";

/** Lines count from one, and columns from zero. */
type Place = { line: number; column: number };
type Report = { start?: Place; end?: Place };
type Options = { filename?: string };

export interface Compiler {
  compile(text: string, options?: Options): { warnings: Report[] };
  preprocess(text: string, steps: unknown, options?: Options): Promise<unknown>;
}

export function wrapCompiler(compiler: Compiler, onCompile: () => void): void {
  const { compile, preprocess } = compiler;

  compiler.preprocess = (text, steps, options) => {
    const markup = () => {
      try {
        return compiled(text, options) ?? undefined;
      } catch {
        // The type check reports a refusal.
        return undefined;
      }
    };
    // The search for scripts comes here too, and names no file.
    return preprocess(text, options?.filename ? [{ markup }, steps].flat() : steps, options);
  };

  compiler.compile = (text, options) => {
    onCompile();
    const result = compiled(text, options);
    if (!result) return compile(text, options);
    const map = new TraceMap(result.map);
    const moveBack = (report: Report): void => {
      for (const side of ["start", "end"] as const) {
        const found = report[side] && originalPositionFor(map, report[side]);
        if (found?.line) report[side] = { line: found.line, column: found.column };
      }
    };
    try {
      const output = compile(result.code, options);
      output.warnings.forEach(moveBack);
      return output;
    } catch (error) {
      moveBack(error as Report);
      throw error;
    }
  };
}

/** Throws a refusal in the form of the compiler's own errors. */
function compiled(text: string, { filename = "" }: Options = {}): TransformResult | null {
  try {
    return filename.endsWith(".svelte") ? transformComponent(text, filename) : null;
  } catch (error) {
    if (!(error instanceof FndecoError)) throw error;
    const start: Place = { line: error.line, column: error.column - 1 };
    throw Object.assign(new Error(error.reason), { start });
  }
}
