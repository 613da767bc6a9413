import type { DecoratedFunction, InlineFunction } from "../../../../transformer/syntax/model.js";
import type { TypeScript } from "../../../../transformer/syntax/parser.js";
import type { Range } from "../../../../transformer/text/range.js";
import type { UntypedName } from "../../../../transformer/views/implicit-any.js";
import type { Asking } from "../asking.js";
import type { Call, Checker, Node } from "./checker.js";

/** The range is in the scanned text. */
export interface Warning extends Range {
  code: number;
  message: string;
}

/** One decorated function. */
export interface Subject {
  /** Reads the nodes of `source`, which are the user's and have no types. */
  ts: TypeScript;
  source: DecoratedFunction | InlineFunction;
  /** What a message calls it: its name in quotes, or `function`. */
  label: string;
  /** Whether it is a statement of its own, so that nothing receives what its decorators return. */
  isDiscarded: boolean;
  /** Answers about the nodes below, which are the view's. */
  checker: Checker;
  /** Each decorator's call, outermost first. */
  calls: Call[];
  /** The undecorated function. */
  implementation: Node;
  /** The names that its decorators are to type. The ranges are in the scanned text. */
  untyped: (UntypedName & { node: Node })[];
}

export type Check = (subject: Subject) => Asking<Warning[]>;
