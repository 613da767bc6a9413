// Wraps the exported value of a config, which works however the config is written.
import type TS from "typescript";
import { ensureImport, freeName, type Import } from "./imports.js";
import { nodesIn, ts, type Source } from "./source.js";
import { exportOf } from "./values.js";

/** `options` is the code of further arguments, with its comma. */
export function wrapExport(source: Source, wanted: Import, options = ""): void {
  const exported = exportOf(source);
  const name = ensureImport(source, wanted);
  if (isSpecified(exported))
    return replaceExport(source, (config) => `${name}(${config}${options})`);
  if (!ts.isFunctionDeclaration(exported)) return source.wrap(exported, `${name}(`, `${options})`);
  const afterDefault = source.rangeOf(headOf(exported));
  if (exported.name) {
    // Other code in the file may call it by this name.
    source.replace({ start: exported.getStart(), end: afterDefault.start }, "");
    source.insert(exported.end, `\n\nexport default ${name}(${exported.name.text}${options});`);
  } else {
    source.insert(afterDefault.start, `${name}(`);
    source.insert(exported.end, `${options});`);
  }
}

/** Gives the exported value a name, and exports `code` of it. The value's own text stays as it is. */
export function replaceExport(source: Source, code: (config: string) => string): void {
  const exported = exportOf(source);
  const statement = ts.findAncestor(exported, ts.isStatement)!;
  const semicolon = source.text[statement.end - 1] === ";" ? ";" : "";
  if (ts.isIdentifier(exported) && !isSpecified(exported)) {
    return source.replace(source.rangeOf(exported), code(exported.text));
  }
  if (
    ts.isFunctionDeclaration(exported) ||
    (isSpecified(exported) && nodesIn(statement, ts.isExportSpecifier).length > 1)
  ) {
    throw source.refusal(exported, "this export is written in a way that init does not wrap");
  }
  const name = ts.isIdentifier(exported) ? exported.text : freeName(source, "config");
  const keyword = ts.isExpressionStatement(statement) ? "module.exports =" : "export default";
  const line = `${keyword} ${code(name)}${semicolon}`;
  if (ts.isIdentifier(exported)) return source.replace(source.rangeOf(statement), line);
  const head = ts.isExportSpecifier(exported)
    ? `import ${importedAs(exported, name)}`
    : `const ${name} = `;
  const end = ts.isExportSpecifier(exported) ? exported.parent.end : exported.getStart();
  source.replace({ start: statement.getStart(), end }, head);
  source.insert(source.endOfLine(statement.end), `\n\n${line}`);
}

/** Whether it is written as `export { x as default }`, with or without `from`. */
function isSpecified(exported: TS.Node): boolean {
  return ts.isExportSpecifier(exported) || ts.isExportSpecifier(exported.parent);
}

function importedAs({ propertyName }: TS.ExportSpecifier, name: string): string {
  return !propertyName || propertyName.text === "default"
    ? name
    : `{ ${propertyName.getText()} as ${name} }`;
}

/** The word after `export default`. */
function headOf(declaration: TS.FunctionDeclaration): TS.Node {
  const isKeyword = ({ kind }: TS.Node) => kind === ts.SyntaxKind.FunctionKeyword;
  return declaration.modifiers?.[2] ?? declaration.getChildren().find(isKeyword)!;
}
