import type { DecoratedFunction, InlineFunction, PlainFunction } from "../syntax/model.js";
import type { Range } from "../text/range.js";
import type { UntypedName } from "./implicit-any.js";

/**
 * Where the parts of one decorated function stand in the types view, in view offsets. The range
 * holds all of its statements. Code outside views/ goes by these, and assumes no shape.
 */
export interface ViewedFunction<Source extends PlainFunction = DecoratedFunction> extends Range {
  source: Source;
  /** The name that callers refer to, or the `default` of an anonymous export. */
  binding: number;
  /** Other names for the function, which a search from the binding does not reach. */
  aliases: number[];
  /** The alias that its own decorators read, if they do. It is declared as a parameter. */
  nameInDecorators: number | undefined;
  /**
   * The undecorated function's name, in each overload signature and in the implementation. A `const`
   * that its decorators type has no name but the binding, which then stands here too.
   */
  undecoratedNames: number[];
  /**
   * The undecorated function with its body. Of a `const` it is the declaration after the keyword,
   * or only the value where the decorators type it.
   */
  implementation: Range;
  /** Each decorator's expression as it is called, outermost first. */
  decorators: Range[];
  /** In the scanned text: the names that its decorators type, as in the hand-written call. */
  untypedNames: UntypedName[];
  /** Whether nothing but its body says what it returns. */
  infersResultAlone: boolean;
  /** The names with a marker that the view may declare for it. */
  generatedNames: string[];
  /** The constant that has the function's type, where the binding is declared as `typeof` it. */
  typeSource: string | undefined;
  /** The constant that stands for an anonymous export, if there is one. */
  standIn: string | undefined;
  /** In the scanned text: JSDoc whose types are checked in its copy, and not where it stands. */
  typingComments: Range[];
}

/** The same for an inline function. The range is the outermost call, which is an ordinary one. */
export interface ViewedInline extends Range {
  source: InlineFunction;
  /** Each decorator's expression as it is called, outermost first. */
  decorators: Range[];
  /** All that is inside the parentheses around the undecorated function. */
  implementation: Range;
}
