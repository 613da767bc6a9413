// Gives type-aware rules a program in which every decorated file is its types view, whether it is
// the one being linted or one that typescript-eslint read from disk.
import type TS from "typescript";
import { createViewProgram, viewOf, viewsIn } from "../../../transformer/classic/view-program.js";
import { nodeAt } from "../../../transformer/classic/view-nodes.js";
import type { InlineFunction } from "../../../transformer/syntax/model.js";
import {
  projectServiceTypeScript,
  ts,
  type Node,
  type ParseResult,
  type ParserOptions,
  type Services,
} from "./host.js";
import { nodeMaps } from "./node-maps.js";
import type { TypesView } from "../../../transformer/views/types-view.js";
import type { LintView } from "../../../transformer/views/lint-view.js";

/** A decorated file that is being linted. */
export interface OwnFile {
  view: LintView;
  result: ParseResult;
  /** Its name in typescript-eslint's program. */
  fileName: string;
}

const viewPrograms = new WeakMap<TS.Program, TS.Program>();
let latestProgram: WeakRef<TS.Program> | undefined;

/** The views whose types the rules have seen. ESLint finishes one file before it parses the next. */
export function latestViews(): TypesView[] {
  const program = latestProgram?.deref();
  return program ? viewsIn(program) : [];
}

/** What a call of an inline function's outermost layer returns, by each signature. None without types. */
export function resultsOfDecorated(fileName: string, { start }: InlineFunction): TS.Type[] {
  const program = latestProgram?.deref();
  const file = program?.getSourceFile(fileName);
  const call = file && viewOf(file)?.inline.find(({ source }) => source.start === start);
  if (!call) return [];
  const type = program!.getTypeChecker().getTypeAtLocation(nodeAt([file], call));
  return type.getCallSignatures().map((signature) => signature.getReturnType());
}

export function withDecoratedTypes(
  services: Services,
  options: ParserOptions,
  own?: OwnFile,
): Services {
  if (!services.program) return own?.result.services ?? services;
  const program = viewProgramOf(services.program, Boolean(options.projectService));
  latestProgram = new WeakRef(program);
  if (program === services.program && !own) return services;

  // This also sets the parent pointers, which the maps need.
  const checker = program.getTypeChecker();
  const file = own && program.getSourceFile(own.fileName);
  const typesView = file && viewOf(file);
  if (own && !typesView) {
    throw new Error(
      "The program has another text for this file than ESLint has. " +
        "Set parserOptions.disallowAutomaticSingleRunInference to lint text that is not on disk.",
    );
  }

  // A file without decorators is shared by both programs, so typescript-eslint's maps still hold.
  const maps = own && typesView ? nodeMaps(own.result, own.view, file, typesView) : services;
  const { esTreeNodeToTSNodeMap, tsNodeToESTreeNodeMap } = maps;
  const toTS = <Kind extends TS.Node>(node: Node): Kind => esTreeNodeToTSNodeMap.get(node) as Kind;
  const shortcuts = {
    getContextualType: (node: Node) => checker.getContextualType(toTS(node)),
    getResolvedSignature: (node: Node) => checker.getResolvedSignature(toTS(node)),
    getSymbolAtLocation: (node: Node) => checker.getSymbolAtLocation(toTS(node)),
    getTypeAtLocation: (node: Node) => checker.getTypeAtLocation(toTS(node)),
    getTypeFromTypeNode: (node: Node) => checker.getTypeFromTypeNode(toTS(node)),
    getTypeOfSymbolAtLocation: (symbol: TS.Symbol, node: Node) =>
      checker.getTypeOfSymbolAtLocation(symbol, toTS(node)),
  };
  return { ...services, ...shortcuts, program, esTreeNodeToTSNodeMap, tsNodeToESTreeNodeMap };
}

function viewProgramOf(program: TS.Program, isOfProjectService: boolean): TS.Program {
  let viewProgram = viewPrograms.get(program);
  if (!viewProgram) {
    const owner = isOfProjectService ? projectServiceTypeScript() : ts;
    const host = {
      ...owner.createCompilerHost(program.getCompilerOptions(), true),
      getCurrentDirectory: () => program.getCurrentDirectory(),
      useSourceOfProjectReferenceRedirect: () => isOfProjectService,
    };
    const createProgram = owner.originalCreateProgram ?? owner.createProgram;
    viewProgram = createViewProgram(owner, program, host, createProgram, true) ?? program;
    viewPrograms.set(program, viewProgram);
  }
  return viewProgram;
}
