import type { Problem } from "../text/error.js";
import type { Range } from "../text/range.js";

/** Each refusal's diagnostic code, and what to write instead. docs/refusals.md lists the same. */
const REFUSALS = {
  noBody: [
    99001,
    "A function without a body cannot be decorated. Decorate its implementation, or write `const wrapped = decorator(f)`.",
  ],
  notAFunction: [
    99002,
    "A decorated `const` must be one name for an arrow function or a function expression. Call the decorator instead: `const f = decorator(value)`.",
  ],
  severalDeclarators: [
    99003,
    "A decorated `const` must declare one function only. Give each name a statement of its own.",
  ],
  notConst: [
    99004,
    "A decorator cannot be applied to `let`, `var` or `using`. Write `const` or a function declaration.",
  ],
  mergedWithNamespace: [
    99005,
    "A decorated function cannot merge with a namespace. Rename the namespace, or let a decorator add its members with `Object.assign`.",
  ],
  expression: [
    99006,
    "A decorator cannot be applied to an expression that is no arrow function or function expression. Put it directly before one, inside any parentheses, or call the decorator: `decorator(value)`.",
  ],
  objectMember: [
    99007,
    "A decorator cannot be applied to a member of an object literal whose value is no arrow function or function expression. Call the decorator instead: `name: decorator(value)`.",
  ],
  parameter: [
    99008,
    "A decorator cannot be applied to a parameter of a plain function. Decorate the function itself, or make it a class method.",
  ],
  notInStatementList: [
    99009,
    "A decorated function cannot be the whole body of an `if`, a loop or a label. Put braces around it.",
  ],
  scatteredOnOverloads: [
    99010,
    "The decorators of an overloaded function must stand together. Put them all on the first signature or all on the implementation.",
  ],
  redeclared: [
    99011,
    "A decorated function cannot share its name with another function in the same scope. Rename one, or put the overload signatures directly before the implementation.",
  ],
  noFunctionFollows: [
    99012,
    "A decorator must be followed by a function declaration, a `const` function or a class. Move it to one, or remove it.",
  ],
  missingExpression: [
    99013,
    "A decorator's name must follow the `@`. Put a decorator that starts with `await`, `function` or `class` in parentheses.",
  ],
  tooDeep: [
    99014,
    "This file nests too deeply for TypeScript. Move the innermost parts into functions or constants of their own.",
  ],
  tooManyDecorators: [
    99015,
    "Decorated functions can nest 32 deep, with 128 decorators between them. Combine some decorators into one, or move this function outwards.",
  ],
  readTwice: [
    99016,
    "TypeScript reads this code twice, because it misreads a top-level `await` above it. Put the operand of that `await` in parentheses.",
  ],
  useServer: [
    99017,
    'A function with its own "use server" directive cannot be decorated: a request would run it without its decorators. Put the directive at the top of the file, and export the function.',
  ],
  useCache: [
    99018,
    'A function under "use cache" cannot be decorated: a request or a cache hit could pass by its decorators. Move the directive into an undecorated function that is not exported, and call that from this one.',
  ],
  useWorkflow: [
    99019,
    'A function under "use workflow" or "use step" cannot be decorated: the workflow would run it without its decorators. Move the directive into an undecorated function that calls this one.',
  ],
  misplacedKeyword: [
    99020,
    "This keyword cannot stand before a decorated function. Remove it, or keep to the order `export default async function`, with the decorators before `async`.",
  ],
  typeArguments: [
    99021,
    "A decorator that ends in type arguments cannot share a line with what follows. Put it in parentheses: `@(decorator<string>)`.",
  ],
  tooLarge: [
    99022,
    "This file is over 50 MB, which is too large to compile decorators in. Split it, or exclude it if it has no decorated function.",
  ],
  elementAccess: [
    99023,
    "A decorator cannot have square brackets outside parentheses. Put it in parentheses: `@(list[0])`.",
  ],
  getter: [
    99024,
    "A decorator cannot be applied to a getter of an object literal. Decorate a function, and call that from the getter.",
  ],
  setter: [
    99025,
    "A decorator cannot be applied to a setter of an object literal. Decorate a function, and call that from the setter.",
  ],
  shorthand: [
    99026,
    "A decorator cannot be applied to a shorthand property. Decorate the function where it is declared, or write `name: decorator(name)`.",
  ],
  spread: [
    99027,
    "A decorator cannot be applied to a spread. Decorate each member where it is written.",
  ],
  usesSuper: [
    99028,
    "A decorated method of an object literal cannot use `super`, since it becomes a function expression. Write `Object.getPrototypeOf(object)`, or move this into a method without decorators.",
  ],
  operand: [
    99029,
    "After an operator it is unclear where a decorated arrow function ends. Put it in parentheses: `(@decorator () => {})`.",
  ],
  ambiguousTypes: [
    99030,
    "These angle brackets could be the decorator's or the arrow function's. Put a decorator that ends in type arguments in parentheses: `@(decorator<string>)`.",
  ],
} as const;

export type RefusalKind = keyof typeof REFUSALS;

/** A reason why a file cannot be compiled, at the text that causes it. */
export interface Refusal extends Problem {
  /** `syntax` is an error of the parser, under TypeScript's own code. */
  kind: RefusalKind | "syntax";
  /** The decorators that a view must leave out, since a parser would stumble over them. */
  leftOut?: Range;
}

export function refuse(kind: RefusalKind, { start, end }: Range): Refusal {
  const [code, message] = REFUSALS[kind];
  return { kind, code, message, start, end };
}

export function refusalForDirective(directive: string): RefusalKind | undefined {
  if (directive === "use server") return "useServer";
  if (directive === "use workflow" || directive === "use step") return "useWorkflow";
  // The name of a cache may follow, as in "use cache: remote".
  return /^use cache(?::|$)/.test(directive) ? "useCache" : undefined;
}
