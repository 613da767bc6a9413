// Reads a file's model from its tokens, so that the usual file never meets TypeScript's parser.
// It is certain or gives way: a syntax error, anything that may be refused, and any syntax that is
// rare or that the parser reads in a way of its own are left to the parser.
import { isJavaScript } from "../../text/file-kind.js";
import { withinLayerLimit } from "../layer-limit.js";
import { chooseMarker } from "../marker.js";
import type { Model, SourceText } from "../model.js";
import { nameUsesIn } from "../name-uses.js";
import type { Refusal } from "../refusals.js";
import { Statements } from "./statements.js";
import { END, UNCERTAIN } from "./tokens.js";

/** The model that the parser would give, undefined where it would give none, or "uncertain". */
export function scanTokens({ text, fileName }: SourceText): Model | undefined | "uncertain" {
  try {
    return new Scanner(text, fileName).file();
  } catch (error) {
    // A long token can overflow the stack of a regular expression.
    if (error === UNCERTAIN || error instanceof RangeError) return "uncertain";
    throw error;
  }
}

class Scanner extends Statements {
  protected readonly isTyped: boolean;
  private readonly fileName: string;

  constructor(text: string, fileName: string) {
    super(text, fileName);
    this.fileName = fileName;
    this.isTyped = !isJavaScript(fileName);
  }

  file(): Model | undefined {
    const { text, fileName, lists } = this;
    const hasDirective = this.list("file");
    this.require(this.at(END));
    if (lists.length === 0) return undefined;
    const functions = lists
      .flatMap(([, decorated]) => decorated)
      .sort((a, b) => a.decorators[0].start - b.decorators[0].start);
    const refusals: Refusal[] = [];
    withinLayerLimit(functions, refusals);
    this.require(!hasDirective && refusals.length === 0);
    return {
      sourceFile: { text, fileName },
      functions,
      refusals,
      syntaxErrors: [],
      marker: chooseMarker(text),
      nameUses: () => nameUsesIn(text, lists),
    };
  }
}
