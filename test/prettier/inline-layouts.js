const same = (name, text, options) => [name, text, text, options];

/** A name, a text, what it becomes, and Prettier's options. They hold for the oldest Prettier too. */
export const INLINE_LAYOUTS = [
  [
    "a last argument is hugged",
    "app.get('/me',@signedIn\n@traced( 1 )\nasync(request)=>{ reply(request) })",
    'app.get("/me", @signedIn @traced(1) async (request) => {\n  reply(request);\n});',
  ],
  same("so is a function expression", "on(1, @a async function* named(x) {\n  yield x;\n});"),
  same("so is a first argument", "setTimeout(@a () => {\n  run();\n}, 500);"),
  same(
    "arguments break when the head does not fit",
    'app.get(\n  "/a/rather/long/path",\n  @signedIn @limited(100, "requests per minute") async (request, response) => {\n    reply();\n  },\n);',
  ),
  same("an operand keeps its parentheses", "x = y ?? (@a () => {});"),
  same("so does a callee", "(@a function () {})();\n(@a () => {})();\nnew (@a function () {})();"),
  same("so does a cast", "x = (@a () => {}) as F;"),
  same("a statement stays an expression", "(@a function () {});"),
  ["a bare callee gets parentheses", "x = @a function(){}()", "x = (@a function () {})();"],
  ["needless ones go", "x = ((@(a) () => {}))", "x = @a () => {};"],
  same("a decorator keeps those that it needs", "x = @(a[0]) @(b ?? c) @(@d (f) => f) () => {};"),
  ["type arguments stay the decorator's", "x = @a<T> y => y", "x = @(a<T>) (y) => y;"],
  same("type parameters stay the arrow's", "x = @a <T,>(y: T): T => y;"),
  same("each arrow of a chain keeps its own", "x = @a (p) => @b (q) => @c () => 1;"),
  same("a chain is broken after the `=`", "const f =\n  @a ({ p }) =>\n  (q) =>\n    1;"),
  [
    "a decorator's object breaks in place",
    "app.get('/a/long/path', @retry({ attempts: 3, delayMs: 1000, factor: 2 }) (request) => { go() })",
    'app.get("/a/long/path", @retry({\n  attempts: 3,\n  delayMs: 1000,\n  factor: 2,\n}) (request) => {\n  go();\n});',
  ],
  same("a branch", "x = y ? @a (): number => 1 : @b () => 2;"),
  same("a field and a default", "class A {\n  f = @a () => 1;\n  m(g = @b () => 2) {}\n}"),
  same("JSX", "<a onClick={@once () => go()} />;"),
  [
    "a word before the sign",
    "function f(){return@a()=>1}",
    "function f() {\n  return @a () => 1;\n}",
  ],
  [
    "arrowParens",
    "[@a (x) => x, @b(1) (y) => y]",
    "[@a x => x, @b(1) y => y];",
    { arrowParens: "avoid" },
  ],
  same("no semicolons", "const f = @a () => {}\n;[f].map(g)\n@b (x) => x\n;(@c function () {})()", {
    semi: false,
  }),
  [
    "a statement ends with its arrow's block",
    "@a const f = @b () => {}\n[f].map(g)",
    "@a\nconst f = @b () => {};\n[f].map(g);",
  ],
  [
    "members",
    "x = {@a m(){},@b 'k':()=>1,@c\n@d *[g](){}}",
    "x = {\n  @a m() {},\n  @b k: () => 1,\n  @c\n  @d\n  *[g]() {},\n};",
  ],
  same("a short object stays on its line", "x = { @a m() {}, @b k: @c () => 1 };"),
  same(
    "a blank line between members stays",
    "x = {\n  @a m() {},\n\n  /** Why. */\n  @b\n  n() {},\n};",
  ),
  [
    "a default export",
    "@a @b(1) export default async(x)=>x",
    "@a\n@b(1)\nexport default async (x) => x;",
  ],
  same("one with its decorators inline", "export default @a (x) => x;"),
  same("one that is a function expression", "@a\nexport default (function () {});"),
  same("a line comment after a decorator", "function f() {\n  return @a // Why.\n  () => 1;\n}"),
  same("an ignored function", "f(\n  // prettier-ignore\n  @a( 1 )  ( )=>1,\n);"),
  same("an ignored operand", "x = y ?? (@a /* prettier-ignore */ ( )=>1);"),
  same("an ignored member", "x = {\n  // prettier-ignore\n  @a( 1 )  m( ){ },\n};"),
];
