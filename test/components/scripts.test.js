// What becomes of a component's text, with each framework's own compiler to find the scripts.
import { transformSync } from "esbuild";
import plugin from "fndeco/prettier";
import { format } from "prettier";
import { expect, test } from "vitest";
import { transformComponent } from "../../dist/transformer/transform-component.js";
import { createProject, installed } from "../support/project.js";
import { placeOf, traced } from "./support.js";

const project = createProject(
  {},
  {
    packages: {
      vue: installed("vue", "template-vue"),
      svelte: installed("svelte", "template-svelte"),
    },
  },
);

const HEAD = "const d = (f: any) => () => f() + 1;";
const SCRIPTS = {
  "on lines of its own": `\n${HEAD}\n@d\nfunction f() {\n  return 41;\n}\n`,
  "on the line of its tags": `${HEAD} @d function f() { return 41 }`,
  "with CRLF": `\r\n${HEAD}\r\n@d\r\nfunction f() {\r\n  return 41;\r\n}\r\n`,
  "with no semicolon at its end": `\n${HEAD}\n@d\nfunction f() { return 41 }\nlet last = 1\n  `,
  "with overloads": `\n${HEAD}\nfunction f(a: 1): 1;\nfunction f(): 1;\n@d\nfunction f() { return 41 }\n`,
  "with an inline function": `\n${HEAD}\nconst f = @d () => 41\nlet last = 1\n`,
  "with a method": `\n${HEAD}\nconst { f } = {\n  @d\n  f() {\n    return 41;\n  },\n};\n`,
  "with a computed key": `\n${HEAD}\nconst { f } = {\n  @d\n  ["f"]:\n    () => 41,\n};\n`,
  "with an inline function in a block": `\n${HEAD}\nfunction f(url = "https://a") { // outer\n  return (@d () => 41)();\n}\n`,
  "with an inline function in an arrow": `\n${HEAD}\nconst f = (url = "https://a") =>\n  (@d () => 41)();\n`,
  "with a nested function": `\n${HEAD}\nfunction f() { // outer\n  @d\n  function g() { return 41 }\n  return g();\n}\n`,
};

function resultOf(code) {
  const [, script] = code.match(/<script.*?>([^]*)<\/script>/);
  return new Function(`${transformSync(script, { loader: "ts" }).code}\nreturn f();`)();
}

for (const extension of ["vue", "svelte"]) {
  const compile = (text) => transformComponent(text, project.path(`Card.${extension}`));
  const component = (script) =>
    `<script lang="ts">${script}</script>\n<template>markup</template>\n`;

  test.each(Object.entries(SCRIPTS))(`${extension}: a script %s keeps its lines`, (_, script) => {
    const text = component(script);
    const { code, map } = compile(text);
    expect(resultOf(code)).toBe(42);
    expect(placeOf(code, "markup")).toEqual(placeOf(text, "markup"));
    for (const word of ["41", "markup"]) {
      expect(traced(code, map, word)).toEqual({ ...placeOf(text, word), text });
    }
  });

  test(`${extension}: nothing generated is lost in a comment that ends a script`, () => {
    for (const ending of [" // end", "\n// end\n"]) {
      const text = component(`${HEAD} @d function f() { return 41 }${ending}`);
      const { code, map } = compile(text);
      expect(resultOf(code)).toBe(42);
      expect(traced(code, map, "markup")).toEqual({ ...placeOf(text, "markup"), text });
    }
  });

  test(`${extension}: text that only looks like a decorator is left alone`, () => {
    const text = `<!-- <script>@d function f() {}</script> -->\n${component('const s = "@d function f() {}";')}`;
    expect(compile(text)).toBeNull();
  });
}

test("Prettier formats a decorated function in a Vue file", async () => {
  const inTags = (script) => `<script setup lang="ts">\n${script}\n</script>\n`;
  expect(
    await format(inTags("@d( 1 )   function f( ){}"), { parser: "vue", plugins: [plugin] }),
  ).toBe(inTags("@d(1)\nfunction f() {}"));
});
