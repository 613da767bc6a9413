// Reads a file's model from its tokens, so that the usual file never meets TypeScript's parser.
// It is certain or gives way: a syntax error, anything that may be refused, and any syntax that is
// rare or that the parser reads in a way of its own are left to the parser.
import { isJavaScript } from "../../text/file-kind.js";
import type { Range } from "../../text/range.js";
import { withinLayerLimit } from "../layer-limit.js";
import { chooseMarker } from "../marker.js";
import { inSourceOrder, type Model, type SourceText } from "../model.js";
import { nameUsesIn } from "../name-uses.js";
import type { Refusal } from "../refusals.js";
import { REQUIRED, type RequiredLoads } from "../required.js";
import { Skimming } from "./skimming.js";
import { END, UNCERTAIN } from "./tokens.js";

const LOADS_REQUIRED =
  /^(?:import ?(["'])fndeco\/required\1|require\((["'])fndeco\/required\2\));?$/;

/** The model that the parser would give, undefined where it would give none, or "uncertain". */
export function scanTokens(source: SourceText): Model | undefined | "uncertain" {
  return read(source, (scanner) => scanner.file(false));
}

/**
 * The same, with all else that the runtime view needs. If it `skims`, it can miss a syntax error,
 * which then stays in the view for the host to find.
 */
export function scanWithRequired(
  source: SourceText,
  skims = false,
): { model: Model | undefined; required: RequiredLoads } | "uncertain" {
  return read(source, (scanner) => ({
    model: scanner.file(skims),
    required: scanner.requiredLoads(),
  }));
}

function read<Result>(
  { text, fileName }: SourceText,
  step: (scanner: Scanner) => Result,
): Result | "uncertain" {
  try {
    return step(new Scanner(text, fileName));
  } catch (error) {
    // A long token can overflow the stack of a regular expression.
    if (error === UNCERTAIN || error instanceof RangeError) return "uncertain";
    throw error;
  }
}

class Scanner extends Skimming {
  protected readonly isTyped: boolean;
  private readonly fileName: string;

  constructor(text: string, fileName: string) {
    super(text, fileName);
    this.fileName = fileName;
    this.isTyped = !isJavaScript(fileName);
  }

  file(skims: boolean): Model | undefined {
    const { text, fileName } = this;
    this.begin();
    const hasDirective = skims ? this.skim() : this.list("file");
    this.require(this.at(END));
    const { lists } = this;
    if (lists.length === 0) return undefined;
    const functions = inSourceOrder(lists.flatMap(([, decorated]) => decorated));
    const refusals: Refusal[] = [];
    withinLayerLimit(functions, refusals);
    this.require(!hasDirective && refusals.length === 0);
    return {
      sourceFile: { text, fileName },
      functions,
      inline: [],
      refusals,
      syntaxErrors: [],
      marker: chooseMarker(text),
      nameUses: () => nameUsesIn(text, lists),
    };
  }

  /** For after `file`. It gives way if the module is named in any but the two usual ways. */
  requiredLoads(): RequiredLoads {
    const { text, fileStatements } = this;
    const mentions = text.split(REQUIRED).length - 1;
    if (mentions === 0) return { statements: [], makeItModule: false };
    const loads = ({ start, end }: Range): boolean => LOADS_REQUIRED.test(text.slice(start, end));
    const statements = fileStatements.filter(loads).map(({ start, end }) => ({ start, end }));
    this.require(statements.length === mentions);
    const marks = fileStatements.filter(
      ({ start, isPrelude, exportKeywords }) =>
        exportKeywords.length > 0 || (isPrelude && text.startsWith("import", start)),
    );
    const makeItModule = marks.length > 0 && marks.every(loads);
    this.require(!makeItModule || this.unread.length === 0);
    return { statements, makeItModule };
  }
}
