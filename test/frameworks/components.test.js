// A component's declaration takes other shapes, for React's tools. The language holds in them all.
import { transform } from "fndeco";
import ts from "typescript";
import { expect, test } from "vitest";
import { compilerOptions } from "../hosts/support/build.js";
import { createProject, installed } from "../support/project.js";

const TYPED = `import React, { forwardRef, memo } from "react";

const log: unknown[] = [];
type Text = (props: { n: number }) => string;
function loud(this: unknown, fn: Text): Text {
  log.push(fn.name, fn({ n: 0 }), this === all);
  return (...args) => fn(...args) + "!";
}
const all = { loud };
const made = (label: string) => (log.push(label), loud);

@memo const Memo = ({ n }: { n: number }) => n;
@React.memo @forwardRef function Both({ n }: { n: number }, _ref: React.Ref<null>) { return n; }
`;

const USES = `React.createElement(Memo, { n: 1 });
React.createElement(Both, { n: 1 });
// @ts-expect-error
React.createElement(Memo, { n: "1" });
// @ts-expect-error
React.createElement(Both, { n: "1" });
`;

const PROGRAM = `${TYPED}
@loud @loud function Names({ n }) { return n ? Names({ n: 0 }) : "a"; }
@all.loud function Member({ n }) { return n ? Member({ n: 0 }) : "b"; }
@made("outer") @made(Calls.name) function Calls() { return "c"; }
@(await made("late")) function Waits() { return "d"; }

for (const each of [Names, Member, Calls, Waits]) log.push(each({ n: 1 }));
const names = [Names, Member, Calls, Waits, Memo.type, Both.type.render].map((fn) => fn.name);
console.log(JSON.stringify({ log, names, length: Names.length }));
`;

const packages = { react: installed("react"), "@types/react": installed("@types/react") };

test("components behave alike in both forms", async () => {
  const project = createProject({}, { packages });
  const printed = async (form) => {
    const { code } = transform(PROGRAM, "a.ts", { form });
    project.write({ "a.js": ts.transpile(code, { target: "es2022", module: "esnext" }) });
    return JSON.parse((await project.node("a.js")).stdout);
  };
  const expected = await printed("assignment");
  expect(expected.names).toEqual(["Names", "Member", "Calls", "Waits", "Memo", "Both"]);
  expect(await printed("declaration")).toEqual(expected);
});

test("a host that type-checks the output sees a component's props", async () => {
  const files = {
    "tsconfig.json": { compilerOptions: { ...compilerOptions, noEmit: true } },
    "a.ts": transform(TYPED + USES, "a.ts", { form: "declaration" }).code,
  };
  const checked = await createProject(files, { packages }).node(installed("typescript/bin/tsc"));
  expect(checked).toMatchObject({ status: 0, stdout: "" });
});
