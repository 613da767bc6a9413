// The samples in test-fixtures/ import no package, and these need fndeco/runtime.
import { describe, expect, test } from "vitest";
import { CLEAN, command7, tspc6 } from "./compilers.js";

const OWN_LENGTH = `// Express calls a four-parameter function only for errors. A decorator that supplies the fourth must be able to say so.
import { logged, wraps } from "fndeco/runtime";

type Guard = (request: string, response: string, next: () => void) => void;

const withDatabase = (fn: (request: string, response: string, next: () => void, database: string) => void): Guard =>
  wraps(fn, { length: 3 })((request: string, response: string, next: () => void) => fn(request, response, next, "db"));

@logged
@withDatabase
function requireUser(_request: string, _response: string, next: () => void, _database: string) {
  next();
}

console.log(requireUser.name, requireUser.length);
`;

const WRAPS_WINS = `// What a decorator sets on the very function that it was given stays, also through the layers above.
import { wraps } from "fndeco/runtime";

const pass =
  <A extends unknown[], R>(fn: (...args: A) => R) =>
  (...args: A) =>
    fn(...args);

function original(a: number, b: number) {
  return a + b;
}

@wraps(original)
@pass
function below(...args: [number, number]) {
  return original(...args);
}

@pass
@wraps(original)
function above(...args: [number, number]) {
  return original(...args);
}

console.log(below.name, below.length);
console.log(above.name, above.length);
`;

describe.each([tspc6, command7])("$name", (compiler) => {
  test("what wraps sets holds through the layers above", async () => {
    const project = compiler.project({
      "src/own-length.ts": OWN_LENGTH,
      "src/wraps-wins.ts": WRAPS_WINS,
    });
    expect(await project.compile()).toMatchObject(CLEAN);
    expect((await project.node("out/own-length.js")).stdout).toBe("requireUser 3\n");
    expect((await project.node("out/wraps-wins.js")).stdout).toBe("original 2\noriginal 2\n");
  });
});
