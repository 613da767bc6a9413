// ES modules that stand in for a compiled CommonJS file, and load it with the real `require`.
// CommonJS from an import hook gets a `require` that has no `cache` and cannot load ES modules.
import { createRequire, isBuiltin } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import type ts from "typescript";
import { SOURCE_FILE } from "../../../transformer/text/file-kind.js";
import { parse } from "../../../transformer/syntax/scan.js";
import { loadTypeScript } from "../../../transformer/project/typescript.js";
import { walkNodes } from "../../../transformer/syntax/walk.js";
import { cachedOnDisk } from "./cache.js";
import { findRequired } from "./resolve.js";

/** Runs the file as `require.main`. */
export function commonJsStarter(url: string): string {
  const path = JSON.stringify(fileURLToPath(url));
  return `import Module from "node:module"; Module._load(${path}, null, true);`;
}

/** Exports `module.exports` as the default, and by name what `code` assigns to it. */
export function commonJsFacade(url: string, code: string): string {
  const path = JSON.stringify(fileURLToPath(url));
  // A module of its own, so that the file runs before those that it re-exports.
  const loader = `import { createRequire } from "node:module"; export default createRequire(${path})(${path});`;
  const { names, reexports } = cachedOnDisk(["exports", code], () => findExports(code));
  return [
    `import all from ${JSON.stringify(`data:text/javascript,${encodeURIComponent(loader)}`)};`,
    "export default all;",
    ...names.map((name, index) => {
      const quoted = JSON.stringify(name);
      return `const _${index} = all?.[${quoted}]; export { _${index} as ${quoted} };`;
    }),
    ...reexports
      .flatMap((request) => reexportedUrl(request, fileURLToPath(url)) ?? [])
      .map((reexported) => `export * from ${JSON.stringify(reexported)};`),
  ].join("\n");
}

/** The very file that `require` loads: for `import`, a package may offer another. */
function reexportedUrl(request: string, importer: string): string | undefined {
  if (isBuiltin(request)) return request;
  try {
    const path = findRequired(request, importer) ?? createRequire(importer).resolve(request);
    return SOURCE_FILE.test(path) ? pathToFileURL(path).href : undefined;
  } catch {
    // If the file's own `require` comes to fail too, it will say so.
    return undefined;
  }
}

/** Finds more than cjs-module-lexer, which sees no name in `module.exports = { port: 80 }`. */
function findExports(code: string): { names: string[]; reexports: string[] } {
  const ts = loadTypeScript();
  const file = parse(ts, code, "compiled.js");
  const names = new Set<string>();
  const reexports: string[] = [];
  const isExports = (node: ts.Node | undefined): boolean =>
    node !== undefined && /^(?:module\.)?exports$/.test(node.getText(file));
  const addName = (node: ts.Node | undefined): void => {
    if (node && (ts.isIdentifier(node) || ts.isStringLiteral(node))) names.add(node.text);
  };
  const addReexport = (node: ts.Node): void => {
    if (!ts.isCallExpression(node) || node.expression.getText(file) !== "require") return;
    const [specifier] = node.arguments;
    if (specifier && ts.isStringLiteral(specifier)) reexports.push(specifier.text);
  };

  for (const node of walkNodes(ts, file)) {
    if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken) {
      const { left, right } = node;
      if (isExports(left)) {
        addReexport(right);
        if (ts.isObjectLiteralExpression(right)) right.properties.forEach((p) => addName(p.name));
      } else if (ts.isPropertyAccessExpression(left) && isExports(left.expression)) {
        addName(left.name);
      } else if (ts.isElementAccessExpression(left) && isExports(left.expression)) {
        if (ts.isStringLiteral(left.argumentExpression)) addName(left.argumentExpression);
      }
    } else if (ts.isCallExpression(node) && node.arguments.length >= 2) {
      const [first, second] = node.arguments;
      const callee = node.expression.getText(file);
      if (callee === "__exportStar") addReexport(first);
      if (callee === "Object.defineProperty" && isExports(first)) addName(second);
    }
  }
  names.delete("default");
  return { names: [...names], reexports };
}
