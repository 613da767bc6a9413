// `transform` for a Vue, Svelte or Astro file: each script is rewritten where it stands.
import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import MagicString from "magic-string";
import { scriptsOf, type Script } from "./project/component-scripts.js";
import { loadParser } from "./project/load-parser.js";
import { scanScript, sourceOf } from "./project/scan-component.js";
import { chooseMarker } from "./syntax/marker.js";
import type { Scan } from "./syntax/model.js";
import { startOf } from "./syntax/parser.js";
import { loadsRequired, REQUIRED } from "./syntax/required.js";
import { parse } from "./syntax/scan.js";
import { baseName } from "./text/file-kind.js";
import type { Position } from "./text/lines.js";
import { exportForHoisting } from "./views/hoisted-exports.js";
import type { PlacedFunction } from "./views/inline-form.js";
import { append, keepLines, type MappedLine } from "./views/keep-lines.js";
import type { CompilerOptions } from "./views/options.js";
import { transformScanned, type TransformResult } from "./views/transform-result.js";

/** Returns `null` where no script changes, and throws a `FndecoError` for a refusal. */
export function transformComponent(
  original: string,
  path: string,
  { preserve }: CompilerOptions = {},
): TransformResult | null {
  const scripts = scriptsOf(original, path);
  const text = scripts.reduce((all, script) => blankRequired(all, path, script), original);
  const output: MappedLine[] = [{ text: "", segments: [] }];
  const write = (lines: MappedLine[], start: number): void => {
    const before = text.slice(0, start).split("\n");
    const place = { line: before.length - 1, column: before.at(-1)!.length };
    const [first, ...rest] = lines.map((line) => movedTo(line, place));
    append(output.at(-1)!, first);
    for (const line of rest) output.push(line);
  };
  let cursor = 0;
  let marker = "";
  for (const script of scripts) {
    const scanned = scanScript(text, path, script);
    if (!scanned) continue;
    // The scripts and the template may share a scope, so each script's names are its own.
    marker = chooseMarker(`${text} ${marker}`);
    const marked = { ...scanned, marker, inline: placedFunctions(scanned, path) };
    // The assignment form's `let` would be state to these compilers, and its `export let` a prop.
    const { code, map } = transformScanned(loadParser(), marked, { preserve, form: "declaration" });
    const reachable = script.isFrontmatter ? exportForHoisting(loadParser(), marked, code) : code;
    const written = text.slice(script.start, script.end);
    write(unchanged(text.slice(cursor, script.start)), cursor);
    write(keepLines(linesOf(reachable, map.mappings), written, marker), script.start);
    cursor = script.end;
  }
  if (cursor === 0 && text === original) return null;
  write(unchanged(text.slice(cursor)), cursor);

  return {
    code: output.map((line) => line.text).join("\n"),
    map: {
      version: 3,
      sources: [baseName(path)],
      sourcesContent: [original],
      names: [],
      mappings: encode(output.map((line) => line.segments)),
    },
  };
}

const VUE_MACRO = /\bdefine(?:Props|Emits|Options|Model)\s*[(<]/;

/** Vue moves what these macros are given out of `<script setup>`, where the script's helpers stay. */
function placedFunctions({ inline, sourceFile }: Scan, path: string): PlacedFunction[] {
  if (!path.endsWith(".vue")) return inline;
  const { statements, text } = sourceFile;
  const macros = statements.filter(({ pos, end }) => VUE_MACRO.test(text.slice(pos, end)));
  return inline.map((each) => ({
    ...each,
    isMoved: !each.scope && macros.some(({ pos, end }) => pos <= each.start && each.start < end),
  }));
}

/** Keeps every offset. A module gets `export {}` for the import, which `<script setup>` forbids. */
function blankRequired(text: string, path: string, script: Script): string {
  const source = sourceOf(text, path, script);
  if (!source.text.includes(REQUIRED)) return text;
  const ts = loadParser();
  const file = parse(ts, source.text, source.fileName);
  for (const statement of file.statements.filter((each) => loadsRequired(ts, each))) {
    const start = script.start + startOf(ts, statement, file);
    const end = script.start + statement.end;
    const blanks = text.slice(start + 1, end).replace(/[^\r\n]/g, " ");
    text = `${text.slice(0, start)};${blanks}${text.slice(end)}`;
  }
  return text;
}

function unchanged(text: string): MappedLine[] {
  return linesOf(text, new MagicString(text).generateMap({ hires: "boundary" }).mappings);
}

function linesOf(code: string, mappings: string): MappedLine[] {
  const segments = decode(mappings);
  return code.split("\n").map((text, index) => ({ text, segments: segments[index] ?? [] }));
}

/** A line whose source starts at `place` in the file, and no longer at the top. */
function movedTo({ text, segments }: MappedLine, place: Position): MappedLine {
  const moved = segments.map(([at, , line = 0, column = 0]): SourceMapSegment => {
    return [at, 0, place.line + line, line === 0 ? place.column + column : column];
  });
  return { text, segments: moved };
}
