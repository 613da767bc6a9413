import { answer, type Asking } from "../asking.js";
import type { Call, Checker, Node, Signature } from "./checker.js";

export function* signaturesAt(node: Node, { types }: Checker): Asking<readonly Signature[]> {
  const type = yield* answer(types.getTypeAtLocation(node));
  return yield* answer(type.getCallSignatures());
}

/** What a decorator asks of its argument, as it is written. For a type parameter that is its bound. */
export function* declaredSignaturesOf(call: Call, checker: Checker): Asking<readonly Signature[]> {
  const declaration = (yield* answer(checker.types.getResolvedSignature(call)))?.declaration;
  const node = declaration && (yield* answer(checker.nodeOf(declaration)));
  const { parameters = [] } = (node ?? {}) as {
    parameters?: (Node & { name: { text?: string } })[];
  };
  const parameter = parameters.find(({ name }) => name.text !== "this");
  return parameter ? yield* signaturesAt(parameter, checker) : [];
}
