// The two edits of a config that is a module: a plugin in its list, and a call around its export.
import type TS from "typescript";
import { CannotEdit } from "../need.js";
import { ensureImport, uses, usesAnywhere, type Import } from "./imports.js";
import { Source, ts } from "./source.js";
import { asArray, asObject, exportOf, findOrAdd, objectsOf, propertyOf } from "./values.js";

/** Where the edit is refused but the file uses the import, the user has done it by hand. */
export function editModule(
  file: string,
  wanted: Import,
  change: (source: Source) => void,
): (text: string) => string {
  return (text) => {
    const source = new Source(file, text);
    try {
      change(source);
      return source.toString();
    } catch (error) {
      if (error instanceof CannotEdit && usesAnywhere(source, wanted)) return text;
      throw error;
    }
  };
}

/** Puts the plugin first in the list at `path` of each config. */
export function addPlugin(
  source: Source,
  wanted: Import,
  path: string[],
  configs: TS.Node[] = [exportOf(source)],
): void {
  const objects = new Set(configs.flatMap((config) => objectsOf(source, config)));
  const lacking = [...objects].filter((object) => {
    const list = path.reduce<TS.Node | undefined>(
      (node, key) => node && propertyOf(source, asObject(source, node), key),
      object,
    );
    return !list || !uses(source, list, wanted);
  });
  if (lacking.length === 0) return;
  const call = `${ensureImport(source, wanted)}()`;
  const found = lacking.flatMap((object) => findOrAdd(source, object, path, `[${call}]`) ?? []);
  for (const list of new Set(found.map((node) => asArray(source, node)))) {
    source.prepend(source.listOf(list), call);
  }
}

/** `options` is the code of further arguments, with its comma. */
export function wrapExport(source: Source, wanted: Import, options = ""): void {
  const exported = exportOf(source);
  const name = ensureImport(source, wanted);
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

/** The word after `export default`. */
function headOf(declaration: TS.FunctionDeclaration): TS.Node {
  const isKeyword = ({ kind }: TS.Node) => kind === ts.SyntaxKind.FunctionKeyword;
  return declaration.modifiers?.[2] ?? declaration.getChildren().find(isKeyword)!;
}
