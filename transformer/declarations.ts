import type ts from "typescript";
import { MappedText, type Edit } from "../src/core/mapped-text.js";
import { typeSourceName } from "../src/core/names.js";
import { parse } from "../src/core/scan.js";
import type { TypesView } from "../src/core/types-view.js";
import type { TypeScript } from "../src/core/typescript.js";

/**
 * Folds `const f: typeof source; const source: T;` into `const f: T;` in a declaration file that
 * was emitted from `views`. That pair is the only way for a generated name to get there.
 * Undefined where there is nothing to fold.
 */
export function cleanDeclarations(
  ts: TypeScript,
  text: string,
  views: readonly TypesView[],
): MappedText | undefined {
  const typeSources = new Set(
    views.flatMap(({ functions, scan }) =>
      functions
        .filter(({ explicit }) => explicit)
        .map(({ source }) => typeSourceName(source.name, scan.marker)),
    ),
  );
  if (typeSources.size === 0) return undefined;

  const sourceFile = parse(ts, text, "declarations.d.ts");
  const edits: Edit[] = [];
  const rangeOf = (node: ts.Node): Pick<Edit, "start" | "end"> => ({
    start: node.getStart(sourceFile),
    end: node.end,
  });

  const foldIn = (container: ts.Node): void => {
    const types = new Map<string, ts.TypeNode>();
    const queries: ts.TypeQueryNode[] = [];
    ts.forEachChild(container, (child) => {
      if (ts.isModuleDeclaration(child) || ts.isModuleBlock(child)) foldIn(child);
      if (!ts.isVariableStatement(child)) return;
      const [{ name, type }] = child.declarationList.declarations;
      if (type && typeSources.has(name.getText(sourceFile))) {
        types.set(name.getText(sourceFile), type);
        edits.push({ start: child.pos, end: child.end, pieces: [] });
      } else if (type && ts.isTypeQueryNode(type)) {
        queries.push(type);
      }
    });
    for (const query of queries) {
      const type = types.get(query.exprName.getText(sourceFile));
      if (type)
        edits.push({ ...rangeOf(query), pieces: [{ kind: "moved", range: rangeOf(type) }] });
    }
  };

  foldIn(sourceFile);
  return edits.length > 0 ? new MappedText(text, edits) : undefined;
}
