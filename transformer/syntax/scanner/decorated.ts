// From the statements that the scanner has read to the model of the decorated functions among them.
import type { Range } from "../../text/range.js";
import type { Constant, PlainDeclaration, PlainDecorator, PlainFunction } from "../model.js";
import { append } from "../name-uses.js";
import type { FunctionShape } from "./functions.js";
import { UNCERTAIN } from "./tokens.js";

export type ListKind = "file" | "namespace" | "block";

/** A statement of a list. What does not apply to it is left out. */
export interface Statement extends Range {
  fullStart: number;
  keywordStart: number;
  exportKeywords: Range[];
  /** Which of the file's references are in it: from one index up to another. */
  references: [number, number];
  /** Whether it is an import or a string. */
  isPrelude?: boolean;
  /** What stands between the quotes, if it is a string. */
  string?: string;
  isAmbient?: boolean;
  isFunctionDeclaration?: boolean;
  /** Its decorators, unless they are a class's. */
  decorators?: PlainDecorator[];
  namespaceName?: string;
  /** These are for a statement that only declares a function. */
  functionName?: string;
  name?: Range;
  shape?: FunctionShape;
  constant?: Constant;
}

/** Gives way wherever the parser's reading would end in a refusal. */
export function decoratedAmong(
  statements: readonly Statement[],
  kind: ListKind,
  text: string,
): PlainFunction[] {
  const namesakes = new Map<string, Statement[]>();
  for (const each of statements) {
    const name = each.isFunctionDeclaration ? each.functionName : each.namespaceName;
    if (name !== undefined) append(namesakes, name, each);
  }

  return statements.flatMap((statement) => {
    const { decorators, functionName, isFunctionDeclaration } = statement;
    if (!decorators) return [];
    const group = isFunctionDeclaration ? namesakes.get(functionName!)! : [statement];
    const last = group.at(-1)!;
    const isInOrder = group.every(
      (each, index) =>
        each.shape?.hasBody === (each === last) &&
        !each.isAmbient &&
        (each === statement || !each.decorators) &&
        (index === 0 || group[index - 1].end === each.fullStart),
    );
    const isAtAnEnd = statement === group[0] || statement === last;
    if (!isInOrder || !isAtAnEnd || last.shape!.hasDirective) throw UNCERTAIN;

    const declarations = group.map(declarationOf);
    const name = text.slice(last.name!.start, last.name!.end) || undefined;
    const exported = kind === "namespace" ? "namespace" : "named";
    return {
      kind: isFunctionDeclaration ? "function" : "const",
      start: group[0].start,
      end: last.end,
      name,
      identifier: name,
      functionName: last.shape!.ownName ?? functionName!,
      exported: (["no", exported, "default"] as const)[last.exportKeywords.length],
      isTopLevel: kind === "file",
      constant: last.constant,
      decorators,
      declarations,
      implementation: declarations.at(-1)!,
      withDecorators: declarations[group.indexOf(statement)],
    };
  });
}

function declarationOf(statement: Statement): PlainDeclaration {
  const { start, end, fullStart, exportKeywords, keywordStart, name, shape } = statement;
  const { hasReturnType, steersFlow, hasUntypedParameter } = shape!;
  return {
    start,
    end,
    fullStart,
    exportKeywords,
    keywordStart,
    name: name!,
    hasReturnType,
    steersFlow,
    hasUntypedParameter,
  };
}
