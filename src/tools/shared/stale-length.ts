import type ts from "typescript";
import type { TypeScript } from "../../../transformer/syntax/parser.js";
import type { TypesView } from "../../../transformer/views/types-view.js";
import { runSync } from "./asking.js";
import type { Warning } from "./warnings/check.js";
import { classicChecker } from "./warnings/classic-checker.js";
import { findWarnings } from "./warnings/index.js";
import { staleLength } from "./warnings/stale-length.js";

/** For ESLint, where each kind of warning is a rule of its own. */
export function findStaleLengths(
  ts: TypeScript,
  program: ts.Program,
  file: ts.SourceFile,
  view: TypesView,
): Warning[] {
  return runSync(findWarnings(ts, classicChecker(ts, program), file, view, [staleLength]));
}
