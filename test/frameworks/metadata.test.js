// reflect-metadata, in which NestJS and others keep a handler's routes and roles.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { buildStrictly } from "../runtime/build.js";
import { installed } from "../support/project.js";

const read = (name) => readFileSync(join(import.meta.dirname, "metadata", name), "utf8");

const controller = `
import "reflect-metadata";
import { memoize, retry, wraps } from "fndeco/runtime";

const roles = (name: string): MethodDecorator => (_target, _key, { value }) => {
  Reflect.defineMetadata("roles", name, value!);
};
class Controller {
  @retry @memoize @roles("admin") remove() {}
}
const { remove } = Controller.prototype;

const stricter = () => {};
Reflect.defineMetadata("roles", "owner", stricter);
wraps(remove)(stricter);
console.log(Reflect.getMetadata("roles", remove), Reflect.getMetadata("roles", stricter));
`;

test("a wrapper gets the metadata of a function or method, unless it has its own", async () => {
  const project = await buildStrictly(
    { "function.ts": read("metadata.ts"), "controller.ts": controller },
    {
      compilerOptions: { experimentalDecorators: true },
      packages: { "reflect-metadata": installed("reflect-metadata", "metadata") },
    },
  );
  expect((await project.node("dist/function.js")).stdout).toBe(read("metadata.out"));
  expect((await project.node("dist/controller.js")).stdout).toBe("admin owner\n");
});
