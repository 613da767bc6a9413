// The part of TypeScript 7's asynchronous API that we use. Its typings are not there when fndeco is built.
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

export interface Node {
  pos: number;
  end: number;
  parent: Node;
  forEachChild<Result>(visit: (child: Node) => Result | undefined): Result | undefined;
}

export interface Call extends Node {
  expression: Node;
  arguments: readonly Node[];
}

/** A node of any file, which is fetched when it is resolved. */
interface Handle {
  resolve(project: Project): Promise<Node | undefined>;
}

export interface NativeSymbol {
  name: string;
  flags: number;
  declarations: readonly Handle[];
  valueDeclaration?: Handle;
}

export interface Signature {
  parameters: readonly unknown[];
  hasRestParameter: boolean;
  declaration?: Handle;
  getParameters(): Promise<NativeSymbol[]>;
}

interface Type {
  getCallSignatures(): Promise<Signature[]>;
  getProperty(name: string): Promise<NativeSymbol | undefined>;
  isTupleType(): boolean;
  /** Of a tuple. */
  getTarget(): Promise<{ fixedLength: number; elementFlags: number[] }>;
}

export interface Project {
  configFileName?: string;
  parsedCommandLine: { fileNames: string[]; options: { plugins?: unknown } };
  program: {
    getSourceFileNames(): Promise<string[]>;
    getSourceFile(file: { uri: string }): Promise<(Node & { text: string }) | undefined>;
  };
  checker: {
    getTypeAtLocation(node: Node): Promise<Type>;
    getTypeOfSymbol(symbol: NativeSymbol): Promise<Type>;
    getSymbolAtLocation(node: Node): Promise<NativeSymbol | undefined>;
    getAliasedSymbol(symbol: NativeSymbol): Promise<NativeSymbol>;
    getResolvedSignature(call: Call): Promise<Signature>;
  };
}

export interface Snapshot {
  getProjects(): Project[];
  getDefaultProjectForFile(file: { uri: string }): Promise<Project | undefined>;
  dispose(): Promise<void>;
}

export interface Api {
  getCurrentLanguageServerSnapshot(changes: { ensurePrograms: true }): Promise<Snapshot>;
}

/** What `typescript/async` and `typescript/ast/is` export. */
export interface Library {
  API: { fromLSPConnection(options: { pipe: string }): Promise<Api> };
  SymbolFlags: { Alias: number };
  ElementFlags: { Variable: number };
  isCallExpression(this: void, node: Node): node is Call;
  isParenthesizedExpression(node: Node): node is Node & { expression: Node };
}

export async function loadLibrary(typescriptFolder: string): Promise<Library> {
  const { resolve } = createRequire(join(typescriptFolder, "package.json"));
  const load = (name: string) => import(pathToFileURL(resolve(name)).href) as Promise<object>;
  return { ...(await load("typescript/async")), ...(await load("typescript/ast/is")) } as Library;
}
