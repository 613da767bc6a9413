// What React's tools need of an inline function that is a component. declaration-writer.ts has the
// same shapes for a declared one, and says why.
import type { InlineFunction } from "../syntax/model.js";

const JSX = /<\/|\/>/;
const REACT_WRAPPER = /^(?:React\.)?(?:memo|forwardRef)$/;
const MEMBER = /^(?!super\b)([\w$.]+)\.[\w$]+$/;
const NAME_OR_CALL = /^[\w$]+$|^[^(][^]*\)$/;

function rendersJsx({ kind, value }: InlineFunction, text: string): boolean {
  return (kind === "inline" || kind === "default") && JSX.test(text.slice(value.start, value.end));
}

/** Whether React Compiler would take the function for a component, by the call around it. */
export function isInReactWrapper(inline: InlineFunction, text: string): boolean {
  const { start, end } = inline.decorators.at(-1)!.expression;
  return REACT_WRAPPER.test(text.slice(start, end)) && rendersJsx(inline, text);
}

/** Whether Fast Refresh would follow the calls, in `const Card = …` or `export default …`. */
export function isRefreshed(inline: InlineFunction, text: string): boolean {
  const { scope, functionName: name } = inline;
  const isNamedSo = typeof name === "string" && /^[A-Z]|^default$/.test(name);
  return !scope && isNamedSo && rendersJsx(inline, text);
}

/** What must follow the outermost decorator to keep its `this` in a helper. Undefined if nothing can. */
export function bindingOf({ decorators }: InlineFunction, text: string): string | undefined {
  const [{ expression, needsParentheses }] = decorators;
  if (needsParentheses) return undefined;
  const written = text.slice(expression.start, expression.end);
  const owner = MEMBER.exec(written)?.[1];
  if (owner) return `.bind(${owner})`;
  return NAME_OR_CALL.test(written) ? "" : undefined;
}
