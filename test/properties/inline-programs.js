// Generates programs with decorated members and inline functions, each with its twin wrapped by hand.
import fc from "fast-check";
import { erased, layOut, layouts, tokens as t } from "./layout.js";

const pick = (...values) => fc.constantFrom(...values);

const DECORATORS = [
  "wrap",
  "same",
  "frozen",
  "toObject",
  'tag ( "a" )',
  'tag < string > ( ")" )',
  "tag ( /[)(]\\)/.source )",
  "tag ( `(${'`'}` )",
  'tag ( note ( 4 ) /2 + ")/" )',
  "app . route",
  'app ?. at ( "b" )',
  "app . route !",
  "( note ( 1 ) ? wrap : same )",
  "new Maker ( 1 , 2 )",
  "( await wrap )",
];

/** Each function up to its body, with its length and own name. Most look like arguments. */
const FUNCTIONS = [
  ["( ) =>", 0],
  ["a =>", 1],
  ["( a , b ) =>", 2],
  ["( a : any , b = ( 1 ) , ... c : any [ ] ) : any =>", 1],
  ["( { 0 : a } : any , b ? : ( ) => void ) =>", 2],
  ["< T , > ( a : T ) =>", 1],
  ["< T extends { a ? : ( ) => 1 } > ( a ) : T | any =>", 1],
  ["async a =>", 1],
  ["async ( a ) =>", 1],
  ["function ( a )", 1],
  ["function * ( this : any )", 0],
  ["async function own ( a , b )", 2, "own"],
];
const METHODS = ["", "async", "*", "async *"];

/** Each key, and the name that it gives. */
const KEYS = [
  ["key", "key"],
  ["async", "async"],
  ["get", "get"],
  ["function", "function"],
  ['"a-b"', "a-b"],
  ["0x10", "16"],
  ['[ note ( "made" ) ]', "made"],
  ['[ { toString : ( ) => note ( "once" ) } as any ]', "once"],
  ['[ Symbol ( "s" ) ]', "[s]"],
  ["[ Symbol ( ) ]", ""],
];

const ALL = "for ( const k of Reflect . ownKeys ( o ) ) probe ( String ( k ) , o [ k ] ) ;";

/** Statements that probe an expression `x`, and the name that JavaScript gives a function there. */
export const PLACES = [
  [(x) => t`probe ( "argument" , ${x} ) ;`, ""],
  [(x) => t`const v = ${x} ; probe ( "v" , v ) ;`, "v"],
  [(x) => t`const v = ( ${x} ) as any ; probe ( "v" , v ) ;`, "v"],
  [(x) => t`let v ; v ||= ${x} ; probe ( "v" , v ) ;`, "v"],
  [(x) => t`const [ v = ${x} ] = [ ] ; probe ( "v" , v ) ;`, "v"],
  [(x) => t`const v = note ( 1 ) ? ${x} : 0 ; probe ( "v" , v ) ;`, ""],
  [(x) => t`const v = note ( 0 ) ? 0 : ${x} ; probe ( "v" , v ) ;`, ""],
  [(x) => t`const v = note ( 0 ) || ( ${x} ) ; probe ( "v" , v ) ;`, ""],
  [(x) => t`probe ( "list" , [ 0 , ${x} , 1 ] [ 1 ] ) ;`, ""],
  [(x) => t`probe ( "value" , { k : ${x} } . k ) ;`, "k"],
  [(x) => t`probe ( "computed" , { [ note ( "k" ) ] : ${x} } . k ) ;`, "k"],
  [(x) => t`probe ( "returned" , ( function ( ) { return ${x} ; } ) ( ) ) ;`, "", "nested"],
  [(x) => t`probe ( "body" , ( ( ) => ${x} ) ( ) ) ;`, "", "nested"],
  [(x) => t`probe ( "default" , ( ( p = ${x} ) => p ) ( ) ) ;`, "p", "nested"],
  [(x) => t`class C { f = ${x} ; g = 1 ; } probe ( "f" , new C ( ) . f ) ;`, "f", "nested"],
  [(x) => t`class C { static [ "s" ] = ${x} ; } probe ( "s" , C . s ) ;`, "s", "nested"],
  [(x) => t`switch ( 1 ) { case 1 : probe ( "case" , ${x} ) ; }`, ""],
];

const shapes = fc.record({
  decorators: fc.array(pick(...DECORATORS), { minLength: 1, maxLength: 3 }),
  fn: pick(...FUNCTIONS),
  method: pick(...METHODS),
  key: pick(...KEYS),
  place: pick(...PLACES),
  hasBlock: fc.boolean(),
  kind: pick("inline", "inline", "inline", "method", "property", "statement"),
  inClass: fc.boolean(),
});
const sites = fc.record({
  shape: shapes,
  inBody: fc.option(shapes, { freq: 2 }),
  inDecorator: fc.option(shapes, { freq: 2 }).chain((each) => pick(each, null)),
});

/** Writes one program: with decorators, or by hand with or without the names kept. */
class Writer {
  keepers = [];

  constructor(mode, canAwait) {
    this.mode = mode;
    this.canAwait = canAwait;
  }

  decorated(list, value, name, length) {
    if (this.mode === "decorated") return [...this.signs(list), ...value];
    const keeper = `keeper${this.keepers.push([name, length])}`;
    const keep = (inner) => (this.mode === "kept" ? t`${keeper} ( ${inner} )` : inner);
    return list.reduceRight((inner, each) => keep(t`( ${each} ) ( ${inner} )`), keep(value));
  }

  signs(list) {
    return list.flatMap((each) => [...erased(t`@`), ...each]);
  }

  statements({ shape, inBody, inDecorator }, isNested) {
    const { fn, method, key, place, hasBlock, kind, inClass } = shape;
    const isMember = kind === "method" || kind === "property";
    const mayAwait = this.canAwait && !isNested && !(isMember ? inClass : place[2]);
    const list = shape.decorators.map((each) => t`${mayAwait ? each : each.replace("await", "")}`);
    const inner = (each) => this.statements({ shape: each }, true);
    if (inDecorator) list.push(t`during ( ( ) => { ${inner(inDecorator)} } )`);
    const [head, length, own] = fn;
    const block = t`{ ${inBody ? inner(inBody) : ""} return note ( "ran" ) ; }`;
    const value = t`${head} ${hasBlock || inBody || !head.endsWith("=>") ? block : t`note ( "ran" )`}`;

    if (kind === "inline") return place[0](this.decorated(list, value, own ?? place[1], length));
    if (kind === "statement") {
      // Without semicolons, the line above could go on into it.
      const statement = this.decorated(list, t`( ) => ${block}`, "", 0);
      return t`note ( "above" ) ; ${statement} ; [ 1 ] . map ( note ) ;`;
    }
    const [written, name] = key;
    const asValue =
      kind === "method" ? t`${method.replace(/\*|$/, " function $&")} ( a ) ${block}` : value;
    const member =
      this.mode !== "decorated"
        ? t`${written} : ${this.decorated(list, asValue, ...(kind === "method" ? [name, 1] : [own ?? name, length]))}`
        : kind === "method"
          ? t`${this.signs(list)} ${method} ${written} ( a ) ${block}`
          : t`${this.signs(list)} ${written} ${erased(t`:`)} ${value}`;
    const object = t`const o : any = { first : note ( "first" ) , ${member} , last : note ( "last" ) } ; ${ALL}`;
    return inClass ? t`class C { m ( ) { ${object} } } new C ( ) . m ( ) ;` : object;
  }

  program({ all, exported }) {
    const blocks = all.flatMap((each) => t`{ ${this.statements(each, false)} }`);
    const body = this.canAwait
      ? t`pending . push ( ( async ( ) => { ${blocks} } ) ( ) ) ;`
      : blocks;
    const list = exported.decorators.map((each) => t`${each.replace("await", "")}`);
    const value = t`( a ) => note ( "default" )`;
    const last =
      this.mode === "decorated" && exported.hasBlock
        ? t`${this.signs(list)} export default ${value} ;`
        : t`export default ${this.decorated(list, value, "default", 1)} ;`;
    const keepers = this.keepers.flatMap(
      ([name, length], index) =>
        t`const ${`keeper${index + 1}`} = ( f ) => like ( f , { name : ${JSON.stringify(name)} , length : ${String(length)} } ) ;`,
    );
    return [...keepers, ...body, ...last];
  }
}

const IMPORTS = `import { app, during, frozen, like, Maker, note, pending, probe, same, tag, toObject, wrap } from "../kit.js";\n`;
const PLAIN = { gaps: [" "], semicolons: true, head: IMPORTS, tail: "\n" };

export const inlinePrograms = fc
  .record({
    all: fc.array(sites, { minLength: 1, maxLength: 4 }),
    exported: shapes,
    canAwait: fc.boolean(),
    layout: layouts,
    extension: pick("ts", "tsx"),
  })
  .map((plan) => {
    const write = (mode) => new Writer(mode, plan.canAwait).program(plan);
    const { text, placed } = layOut(write("decorated"), { ...plan.layout, head: IMPORTS });
    const byHand = (preserve) => layOut(write(preserve ? "kept" : "plain"), PLAIN).text;
    return { text, tokens: placed, extension: plan.extension, byHand };
  });
