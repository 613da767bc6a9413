// The project's files that have a decorated function.
import { COMPONENT_FILE, scriptsOf } from "../../transformer/project/component-scripts.js";
import { sourceOf } from "../../transformer/project/scan-component.js";
import { scanSource } from "../../transformer/project/scan-source.js";
import { mayHaveDecorators } from "../../transformer/syntax/at-sign.js";
import { requiredLoadsIn } from "../../transformer/syntax/required.js";
import { FndecoError } from "../../transformer/text/error.js";
import { SOURCE_FILE } from "../../transformer/text/file-kind.js";
import { ts } from "./edit/source.js";
import { readText } from "./tree.js";
import type { Workspace } from "./workspace.js";

export interface DecoratedFile {
  path: string;
  /** It imports "fndeco/required", so it throws if a tool has dropped its decorators. */
  isGuarded: boolean;
}

export function holdsScripts(path: string): boolean {
  return SOURCE_FILE.test(path) || COMPONENT_FILE.test(path) || path.endsWith(".svx");
}

export function decoratedFilesOf({ tree }: Workspace): DecoratedFile[] {
  return tree.files.flatMap((path) => {
    const isComponent = !SOURCE_FILE.test(path);
    const text = holdsScripts(path) ? readText(path) : "";
    if (!mayHaveDecorators(text)) return [];
    try {
      const sources = isComponent
        ? scriptsOf(text, path).map((script) => sourceOf(text, path, script))
        : [{ text, fileName: path }];
      const scans = sources.flatMap((source) => scanSource(source, ts) ?? []);
      const guards = scans
        .filter(
          ({ functions, inline, refusals }) =>
            functions.length + inline.length + refusals.length > 0,
        )
        .map(({ sourceFile }) => requiredLoadsIn(ts, sourceFile).statements.length > 0);
      return guards.length > 0 ? [{ path, isGuarded: guards.every(Boolean) }] : [];
    } catch (error) {
      // A file that is too large or too deep to read may well have one.
      if (error instanceof FndecoError) return [{ path, isGuarded: false }];
      throw error;
    }
  });
}
