// An inline component and a pure function have output of their own. It must mean what the usual one does.
import { transformSync } from "esbuild";
import { transform } from "fndeco";
import { expect, test } from "vitest";

const HEAD = `const loud = (fn) => (...args) => fn(...args) + "!";
const memo = loud, make = () => loud, h = (tag) => tag;
const owner = { loud, method(fn) { return this.loud(fn); } };
class Base { method(fn) { return owner.method(fn); } }
`;

test.each([
  ["const Card = @owner.method @loud (a, b) => <b />", "b!!", 2],
  ["const Card = @make() @memo (a) => <b />", "b!!", 1],
  ["const Card = @(owner.method) (a) => <b />", "b!", 1],
  ["const { Card } = new (class extends Base { Card = @super.method (a) => <b /> })()", "b!", 1],
  ["const { Card } = { /* @__PURE__ */ @loud ['Card'](a) { return 'b'; } }", "b!", 1],
  ["const Card = (() =>/*#__PURE__*/@loud function Card(a) { return 'b'; })()", "b!", 1],
  ["const Card = @loud () => 'b'\n/* @__PURE__ */ @loud () => {}", "b!", 0],
])("%s", (source, result, length) => {
  const run = (options) => {
    const { code } = transform(HEAD + source, "card.jsx", options);
    const compiled = transformSync(code, { loader: "jsx", jsxFactory: "h" }).code;
    return new Function(`${compiled}\nreturn Card;`)();
  };
  const card = run({ form: "declaration" });
  expect([card(), card.name, card.length]).toEqual([result, "Card", length]);
  expect(run({ preserve: false })()).toBe(result);
});
