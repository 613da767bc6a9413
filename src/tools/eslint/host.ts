// What the plugin uses of typescript-eslint.
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { AST, Scope } from "eslint";
import type TS from "typescript";
import { requireTypeScript, typeScriptPathOf } from "../../../transformer/project/typescript.js";
import type { TypeScript } from "../../../transformer/syntax/parser.js";
import type { TreeNode } from "../../../transformer/views/lint-view.js";

export interface Node extends TreeNode {
  loc: AST.SourceLocation;
  declaration?: Node | null;
  /** For rules that look for a comment above them. They are not visited from here. */
  decorators?: Node[];
}

export interface Token extends Node {
  value: string;
}

export interface NodeMap<Key, Value> {
  get(key: Key): Value | undefined;
  has(key: Key): boolean;
}

export interface Services {
  program: TS.Program | null;
  esTreeNodeToTSNodeMap: NodeMap<Node, TS.Node>;
  tsNodeToESTreeNodeMap: NodeMap<TS.Node, Node>;
}

export interface ParseResult {
  ast: Node & { tokens: Token[]; comments: Token[] };
  scopeManager: Scope.ScopeManager;
  services: Services;
  visitorKeys: Record<string, readonly string[]>;
}

export interface ParserOptions {
  filePath?: string;
  project?: unknown;
  projectService?: unknown;
  programs?: unknown;
  [other: string]: unknown;
}

const require = createRequire(import.meta.url);

/** Some shared configs bring only the parser, without the package that wraps it. */
const provider = ["typescript-eslint", "@typescript-eslint/parser"].find(isInstalled);
if (!provider) {
  throw new Error(
    'fndeco: the ESLint plugin needs a parser. Run "npm install -D typescript-eslint".',
  );
}

export const providerPath: string = require.resolve(provider);

const typeScriptPath = typeScriptPathOf(provider);

/** typescript-eslint's own copy, since its rules and our programs must agree on syntax kinds. */
export const ts: TypeScript = requireTypeScript(typeScriptPath);

/**
 * What the project service runs on. Before TypeScript 5.3 that is a second copy, which numbers its
 * symbols apart: a checker of one copy confuses the types in files of the other.
 */
export function projectServiceTypeScript(): TypeScript {
  return requireTypeScript(join(dirname(typeScriptPath), "tsserverlibrary.js"));
}

interface Parser {
  parseForESLint(text: string, options: ParserOptions): ParseResult;
}

const provided = require(provider) as Parser & { parser?: Parser };

export const stockParser: Parser = provided.parser ?? provided;

function isInstalled(name: string): boolean {
  try {
    return Boolean(require.resolve(name));
  } catch {
    return false;
  }
}
