// What Jest needs of CommonJS beyond compiling it: `jest.mock` runs before the file's imports, and
// `import()` works without Node's --experimental-vm-modules.
import type ts from "typescript";
import { loadTypeScript } from "../../../transformer/project/typescript.js";
import type { TypeScript } from "../../../transformer/syntax/parser.js";
import type { SourceMap } from "../../../transformer/views/transform-result.js";
import { composeMaps, splitMap } from "./maps.js";

const HOISTED = ["mock", "unmock", "deepUnmock", "enableAutomock", "disableAutomock"];
const MAY_NEED_WORK = new RegExp(`\\.\\s*(?:${HOISTED.join("|")})\\s*\\(|\\bimport\\s*\\(`);

interface Compiled {
  code: string;
  map: string;
}

export function adaptCommonJs(compiled: Compiled, keepsDynamicImport: boolean): Compiled {
  if (!MAY_NEED_WORK.test(compiled.code)) return compiled;
  const ts = loadTypeScript();
  const { outputText, sourceMapText } = ts.transpileModule(compiled.code, {
    fileName: "compiled.js",
    compilerOptions: {
      target: ts.ScriptTarget.ESNext,
      module: keepsDynamicImport ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS,
      alwaysStrict: false,
      esModuleInterop: true,
      sourceMap: true,
    },
    transformers: { before: [(context) => (file) => hoistMocks(ts, context, file)] },
  });
  const earlier = { code: compiled.code, map: JSON.parse(compiled.map) as SourceMap };
  return { code: splitMap({ code: outputText }).code, map: composeMaps(sourceMapText!, earlier) };
}

/** Moves each call to the top of its block, as babel-jest does. */
function hoistMocks(
  ts: TypeScript,
  context: ts.TransformationContext,
  file: ts.SourceFile,
): ts.SourceFile {
  const declarationsOf = (statement: ts.Statement): readonly ts.VariableDeclaration[] =>
    ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
  const loadsGlobals = ({ initializer }: ts.VariableDeclaration): boolean =>
    /^(?:\w+\()?require\(["']@jest\/globals["']\)/.test(initializer?.getText(file) ?? "");
  const globals = file.statements.flatMap(declarationsOf).filter(loadsGlobals);
  const jestObjects = ["jest", ...globals.map(({ name }) => `${name.getText(file)}.jest`)];

  const isMockCall = (node: ts.Expression): boolean => {
    if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
    const { expression: owner, name } = node.expression;
    if (!HOISTED.includes(name.text)) return false;
    return jestObjects.includes(owner.getText(file)) || isMockCall(owner);
  };
  // Directives, the compiler's helpers and the import of `jest` stay ahead of the calls.
  const rankOf = (statement: ts.Statement): number => {
    if (ts.isExpressionStatement(statement)) {
      if (ts.isStringLiteral(statement.expression)) return 0;
      return isMockCall(statement.expression) ? 1 : 2;
    }
    const [first] = declarationsOf(statement);
    const isHelper = first && /^var __\w+ = \(this && this\.__/.test(statement.getText(file));
    return isHelper || globals.includes(first) ? 0 : 2;
  };

  const visit = (node: ts.Node): ts.Node => {
    const visited = ts.visitEachChild(node, visit, context);
    if (!ts.isSourceFile(visited) && !ts.isBlock(visited)) return visited;
    const ranks = (node as ts.Block).statements.map(rankOf);
    if (!ranks.includes(1)) return visited;
    const sorted = [0, 1, 2].flatMap((rank) =>
      visited.statements.filter((_, index) => ranks[index] === rank),
    );
    return ts.isBlock(visited)
      ? context.factory.updateBlock(visited, sorted)
      : context.factory.updateSourceFile(visited, sorted);
  };
  return visit(file) as ts.SourceFile;
}
