// What the coverage of Node's test runner needs, to be right for compiled files.
import { basename } from "node:path";
import { warnOnce } from "../../../transformer/project/warn.js";

/**
 * From Node 22 on, the test runner ignores source maps without its flag, and lays the offsets of the
 * compiled code over the source: a file can then show 100%. A test's process can tell that it is
 * measured only by the name of the runner's folder (lib/internal/test_runner/coverage.js).
 */
export function warnOfUnmappedCoverage(): void {
  const { NODE_V8_COVERAGE = "", NODE_OPTIONS } = process.env;
  if (!basename(NODE_V8_COVERAGE).startsWith("node-coverage-")) return;
  const hasFlag = [NODE_OPTIONS, ...process.execArgv].join(" ").includes("--enable-source-maps");
  if (hasFlag || Number.parseInt(process.versions.node) < 22) return;
  warnOnce("Node's coverage is wrong without --enable-source-maps. Add that flag.");
}

/**
 * Node takes a place without a mapping for the last one that has one, so our helpers at the end of a
 * file would count against its last line. This marks them as unmapped. The comment after them is
 * mapped again, since Node skips a whole file whose end is not.
 */
export function withUnmappedEnd(mappings: string, code: string): string {
  const lines = code.split("\n").length - mappings.split(";").length;
  return lines > 0 ? `${mappings};A${";".repeat(lines)}AAAA` : mappings;
}
