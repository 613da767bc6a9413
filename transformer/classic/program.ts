// Makes a program of types views answer as if it held the originals.
import type ts from "typescript";
import type { TypeScript } from "../syntax/parser.js";
import { requireParts } from "../text/changed-tool.js";
import {
  originalDiagnostics,
  setUpDiagnostic,
  syntaxDiagnostics,
  withOwnNames,
} from "../restore/diagnostics.js";
import { jsxPositionTransformer } from "./jsx-positions.js";
import { writeOriginals } from "./output.js";
import { refuseOverflows } from "./overflow.js";
import { emitWithoutRequired } from "./remove-required.js";
import type { Settings } from "../project/plugin-entry.js";
import { findVersionProblem } from "../project/typescript.js";
import {
  createViewProgram,
  standInFor,
  viewOf,
  viewsIn,
  type CreateProgram,
} from "./view-program.js";
import { viewTransformer } from "./view-transformer.js";
import type { Preserve } from "../views/options.js";

type Report = (file?: ts.SourceFile, ...rest: unknown[]) => readonly ts.Diagnostic[];

/** The builder behind `--incremental`, `--build` and `--watch` calls the ones without typings. */
const PER_FILE_REPORTS = [
  "getSemanticDiagnostics",
  "getDeclarationDiagnostics",
  "getSuggestionDiagnostics",
  "getBindAndCheckDiagnostics",
  "getProgramDiagnostics",
];

/** `program`, or one like it in which decorated functions are checked and emitted. */
export function withDecoratedFunctions(
  ts: TypeScript,
  program: ts.Program,
  host: ts.CompilerHost | undefined,
  createProgram: CreateProgram,
  settings: Settings,
): ts.Program {
  const versionProblem = findVersionProblem(ts.version);
  if (versionProblem) return withSetUpProblem(ts, program, versionProblem);

  host ??= ts.createCompilerHost(program.getCompilerOptions());
  const viewProgram = createViewProgram(ts, program, host, createProgram, settings.preserve);
  if (viewProgram) {
    reportOnOriginals(ts, viewProgram);
    emitOriginals(ts, viewProgram, host, settings.preserve);
    refuseOverflows(ts, viewProgram);
  }
  const result = viewProgram ?? program;
  emitWithoutRequired(ts, result);
  return settings.problem ? withSetUpProblem(ts, result, settings.problem) : result;
}

function withSetUpProblem(ts: TypeScript, program: ts.Program, problem: string): ts.Program {
  const { getOptionsDiagnostics } = program;
  program.getOptionsDiagnostics = (token) => [
    setUpDiagnostic(ts, problem),
    ...getOptionsDiagnostics(token),
  ];
  return program;
}

function reportOnOriginals(ts: TypeScript, program: ts.Program): void {
  requireParts("TypeScript", program, PER_FILE_REPORTS);
  const reports = program as unknown as Record<string, Report>;
  const views = viewsIn(program);
  for (const name of PER_FILE_REPORTS) {
    const report = reports[name];
    reports[name] = (file, ...rest) =>
      withOwnNames(originalDiagnostics(report(file && standInFor(file), ...rest), viewOf), views);
  }

  const { getOptionsDiagnostics, getSyntacticDiagnostics, getSourceFileByPath } = program;
  program.getOptionsDiagnostics = (token) =>
    originalDiagnostics(getOptionsDiagnostics(token), viewOf);

  // Refusals count as syntax: they are never cached, and no `@ts-ignore` silences them.
  program.getSyntacticDiagnostics = (only, token) =>
    (only ? [standInFor(only)] : program.getSourceFiles()).flatMap((file) => {
      const scan = viewOf(file)?.scan;
      if (!scan) return getSyntacticDiagnostics(file, token);
      return syntaxDiagnostics(ts, scan, () =>
        originalDiagnostics(getSyntacticDiagnostics(file, token), viewOf),
      );
    });

  // The builder attaches the errors that it restores from build info to the file that this returns.
  program.getSourceFileByPath = (path) => {
    const file = getSourceFileByPath(path);
    return (file && viewOf(file)?.scan.sourceFile) ?? file;
  };
}

function emitOriginals(
  ts: TypeScript,
  program: ts.Program,
  host: ts.CompilerHost,
  preserve: Preserve,
): void {
  const emit = program.emit as (...parameters: unknown[]) => ts.EmitResult;
  const options = program.getCompilerOptions();
  const transformer = viewTransformer(ts, viewOf, preserve);
  const views = viewsIn(program);
  const jsxPositions = jsxPositionTransformer(ts, viewOf);
  const writeToHost: ts.WriteFileCallback = (...output) => host.writeFile(...output);

  program.emit = (file, write, token, only, transformers, ...rest: unknown[]) => {
    const result = emit(
      file && standInFor(file),
      writeOriginals(ts, options, viewOf, write ?? writeToHost),
      token,
      only,
      {
        ...transformers,
        before: [transformer, ...(transformers?.before ?? [])],
        after: [jsxPositions, ...(transformers?.after ?? [])],
      },
      ...rest,
    );
    return {
      ...result,
      diagnostics: withOwnNames(originalDiagnostics(result.diagnostics, viewOf), views),
    };
  };
}
