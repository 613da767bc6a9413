// The part of TypeScript 7's asynchronous API that we use. Its typings are not there when fndeco is built.
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Node, Syntax } from "../shared/warnings/checker.js";

export interface Project {
  id: string;
  configFileName?: string;
  parsedCommandLine: {
    fileNames: string[];
    options: { plugins?: unknown };
    projectReferences?: unknown;
  };
  program: {
    getSourceFileNames(): Promise<string[]>;
    getSourceFile(file: { uri: string }): Promise<(Node & { text: string }) | undefined>;
  };
  /** native-checker.ts describes it. */
  checker: object;
}

export interface Snapshot {
  getProjects(): Project[];
  getDefaultProjectForFile(file: { uri: string }): Promise<Project | undefined>;
  update(changes: { createPrograms: object[] }): Promise<Snapshot>;
  operation: { createdPrograms: Project["program"][] };
  dispose(): Promise<void>;
}

export interface Api {
  getCurrentLanguageServerSnapshot(changes: { ensurePrograms: true }): Promise<Snapshot>;
}

/** What `typescript/async` and `typescript/ast/is` export. */
export interface Library extends Syntax {
  API: { fromLSPConnection(options: { pipe: string }): Promise<Api> };
}

export async function loadLibrary(typescriptFolder: string): Promise<Library> {
  const { resolve } = createRequire(join(typescriptFolder, "package.json"));
  const load = (name: string) => import(pathToFileURL(resolve(name)).href) as Promise<object>;
  return { ...(await load("typescript/async")), ...(await load("typescript/ast/is")) } as Library;
}
