// A component's declaration takes other shapes, for React's tools. The language holds in them all.
import { transform } from "fndeco";
import { describe, expect, test } from "vitest";
import { compilerOptions } from "../hosts/support/build.js";
import { createProject, installed } from "../support/project.js";

const SOURCE = `import React, { forwardRef, memo } from "react";

const log: unknown[] = [];
type Text = (props: { n: number }) => string;
function loud(this: unknown, fn: Text): Text {
  log.push(fn.name, fn({ n: 0 }), this === all);
  return (...args) => fn(...args) + "!";
}
const all = { loud };
const made = (label: string) => (log.push(label), loud);

@loud @loud function Names({ n }: { n: number }): string { return n ? Names({ n: 0 }) : "a"; }
@all.loud function Member({ n }: { n: number }): string { return n ? Member({ n: 0 }) : "b"; }
@made("outer") @made(Calls.name) function Calls(_: { n: number }) { return "c"; }
@(await made("late")) function Waits(_: { n: number }) { return "d"; }
@memo const Memo = ({ n }: { n: number }) => n;
@React.memo @forwardRef function Both({ n }: { n: number }, _ref: React.Ref<null>) { return n; }

for (const each of [Names, Member, Calls, Waits]) log.push(each({ n: 1 }));
const [inMemo, inBoth]: any[] = [Memo, Both];
const names = [Names, Member, Calls, Waits, inMemo.type, inBoth.type.render].map((fn) => fn.name);
console.log(JSON.stringify({ log, names, length: Names.length }));

export const fits = [React.createElement(Memo, { n: 1 }), React.createElement(Both, { n: 1 })];
`;

const WRONG_PROPS = `// @ts-expect-error
React.createElement(Memo, { n: "1" });
// @ts-expect-error
React.createElement(Both, { n: "1" });
`;

describe("the declaration form of components", () => {
  const output = (form) => transform(SOURCE, "a.ts", { form }).code;

  test("type-checks, and behaves as the assignment form does", async () => {
    const project = createProject(
      {
        "tsconfig.json": { compilerOptions: { ...compilerOptions, lib: ["es2023", "dom"] } },
        "declaration.ts": output("declaration") + WRONG_PROPS,
        "assignment.ts": `// @ts-nocheck\n${output("assignment")}`,
      },
      { packages: { react: installed("react"), "@types/react": installed("@types/react") } },
    );
    expect(await project.node(installed("typescript/bin/tsc"))).toMatchObject({ stdout: "" });
    const printed = async (form) => JSON.parse((await project.node(`${form}.js`)).stdout);
    const expected = await printed("assignment");
    expect(expected.names).toEqual(["Names", "Member", "Calls", "Waits", "Memo", "Both"]);
    expect(await printed("declaration")).toEqual(expected);
  });
});
