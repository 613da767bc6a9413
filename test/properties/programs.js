// Generates a program twice: with decorators, and as a person would wrap it by hand.
import fc from "fast-check";
import { erased, layOut, layouts, tokens } from "./layout.js";

export const DECORATOR_NAMES = "wrap same toObject toNothing frozen tag during app Maker".split(
  " ",
);
export const OTHER_NAMES = "note probe tooEarly called like".split(" ");

/** `it` offers a fresh `label()`, the function's `name`, a `reader` of it, `types` and `nested()`. */
const DECORATORS = {
  name: () => tokens`wrap`,
  identity: () => tokens`same`,
  call: (it) => tokens`tag ( ${it.label()} )`,
  typeArguments: (it) => tokens`tag ${it.types("< string >")} ( ${it.label()} )`,
  member: () => tokens`app . route`,
  memberCall: (it) => tokens`app . at ( ${it.label()} )`,
  element: () => tokens`( app [ 'route' ] )`,
  optional: () => tokens`app ?. route`,
  nonNull: (it) => tokens`app . route ${it.types("!")}`,
  optionalNonNull: (it) => tokens`app ?. route ${it.types("!")}`,
  construction: () => tokens`new Maker`,
  template: () => tokens`tag \`@text\``,
  conditional: (it) => tokens`( note ( ${it.label()} ) ? wrap : same )`,
  arrow: () => tokens`( fn => wrap ( fn ) )`,
  object: () => tokens`toObject`,
  nothing: () => tokens`toNothing`,
  ownIdentity: () => tokens`frozen`,
  ownName: (it) => tokens`tag ( ${it.name ? `${it.name} . length` : "0"} )`,
  throughFunction: (it) => (it.reader ? tokens`during ( ${it.reader} )` : tokens`same`),
  callsAtOnce: (it) => (it.reader ? tokens`( fn => ( probe ( 0 , fn ) , fn ) )` : tokens`same`),
  awaited: (it) => (it.canAwait ? tokens`( await tag ( ${it.label()} ) )` : tokens`wrap`),
  nesting: (it) => tokens`during ( ( ) => { ${it.nested()} } )`,
};

const PLACES = {
  block: (inside) => tokens`{ ${inside()} }`,
  branch: (inside) => tokens`if ( note ( 1 ) ) { ${inside()} } else note ( 0 ) ;`,
  loop: (inside) => tokens`for ( const turn of [ 1 , 2 ] ) { note ( turn ) ; ${inside()} }`,
  clause: (inside) => tokens`switch ( note ( 1 ) ) { case 1 : ${inside()} default : note ( 2 ) ; }`,
  attempt: (inside) => tokens`try { note ( 1 ) ; } finally { ${inside()} }`,
  function: (inside, name) => tokens`function ${name} ( ) { ${inside()} } ${name} ( ) ;`,
  asyncArrow: (inside) => tokens`probe ( 0 , async ( ) => { ${inside({ canAwait: true })} } ) ;`,
  staticBlock: (inside, name) => tokens`class ${name} { static { ${inside()} } }`,
  method: (inside) => tokens`probe ( 0 , { method ( ) { ${inside()} } } . method ) ;`,
  template: (inside) => tokens`note ( \`@\${ during ( ( ) => { ${inside()} } ) . length }\` ) ;`,
};

const NAMES = ["f", "größe", "$", "函数", "of", "keep$fndeco", "\\u0061"];

const { statements } = fc.letrec((tie) => ({
  statements: fc.array(tie("statement"), { minLength: 1, maxLength: 3 }),
  inner: fc.oneof({ maxDepth: 2, depthIdentifier: "nesting" }, fc.constant([]), tie("statements")),
  statement: fc.oneof(
    { maxDepth: 2, depthIdentifier: "nesting" },
    { weight: 3, arbitrary: tie("function") },
    fc.record({
      place: fc.constantFrom(...Object.keys(PLACES), "namespace", "namespace", "namespace"),
      inside: tie("statements"),
    }),
  ),
  function: fc.record({
    name: fc.constantFrom(...NAMES),
    form: fc.constantFrom("declaration", "declaration", "overloads", "arrow", "expression"),
    cover: fc.constantFrom("none", "parentheses", "as", "satisfies", "annotation", "ownName"),
    isAsync: fc.boolean(),
    isGenerator: fc.boolean(),
    signature: fc.constantFrom("plain", "optional", "generic", "this"),
    exported: fc.constantFrom("no", "named", "list", "default", "anonymous"),
    afterExport: fc.boolean(),
    onFirstSignature: fc.boolean(),
    isProbed: fc.boolean(),
    decorators: fc.array(fc.constantFrom(...Object.keys(DECORATORS)), {
      minLength: 1,
      maxLength: 4,
    }),
    inBody: tie("inner"),
    inDecorator: tie("inner"),
  }),
}));

class Writer {
  #count = 0;
  exportsCoveredConstant = false;
  awaitsAndReadsOwnName = false;
  #hasDefault = false;
  #isTyped;
  #byHand;

  /** `byHand` is undefined for the decorated version, else `{ preserve }`. */
  constructor(extension, byHand) {
    this.#isTyped = extension.startsWith("ts");
    this.#byHand = byHand;
  }

  module(list) {
    const names = [...DECORATOR_NAMES, ...OTHER_NAMES].join(" , ");
    const imports = tokens`import { ${names} } from '../kit.js' ;`;
    return [
      ...imports.map((token) => ({ ...token, isImport: true })),
      ...this.#statements(list, { isModule: true }),
    ];
  }

  #types = (text) => (this.#isTyped ? text : "");
  #label = () => `"${this.#count++}"`;

  #statements(list, scope = {}) {
    return list.flatMap((each) =>
      each.place ? this.#place(each, scope) : this.#function(each, scope),
    );
  }

  #place({ place, inside }, scope) {
    const id = this.#count++;
    if (place !== "namespace" || !this.#isTyped || !(scope.isModule || scope.namespace)) {
      const write = PLACES[place] ?? PLACES.block;
      return write((inner) => this.#statements(inside, inner), `Place${id}`);
    }
    const namespace = `Space${id}`;
    return tokens`namespace ${namespace} { note ( 0 ) ; ${this.#statements(inside, { namespace })} }
      Object . entries ( ${namespace} ) . forEach ( entry => probe ( ... entry ) ) ;`;
  }

  #function(model, scope) {
    const exported = this.#exportForm(model, scope);
    const name = exported === "anonymous" ? "" : model.name + this.#count++;
    const it = {
      name,
      label: this.#label,
      types: this.#types,
      canAwait: scope.canAwait,
      // Until its decorators have run, a namespace's export exists only inside its own function.
      reader: name && !scope.namespace && `read${this.#count++}`,
      nested: () => this.#statements(model.inDecorator),
    };
    const decorators = model.decorators.map((kind) => DECORATORS[kind](it));
    this.awaitsAndReadsOwnName ||=
      scope.canAwait && ["awaited", "ownName"].every((kind) => model.decorators.includes(kind));
    const parts = { name, exported, decorators, ...this.#signatureAndBody(model, name) };
    const reader =
      it.reader &&
      model.decorators.includes("throughFunction") &&
      `function ${it.reader} ( ) { note ( ${name} . length ) ; }`;
    const own = this.#byHand ? this.#wrapped(model, parts, scope) : this.#decorated(model, parts);
    const declaration = tokens`${own} ${reader}`;
    const list = exported === "list" && `export { ${name} , ${name} as alias${this.#count++} } ;`;
    if (!name || !model.isProbed) return tokens`${declaration} ${list}`;
    return tokens`tooEarly ( ( ) => ${name} ( 0 , 0 ) ) ; ${list} ${declaration}
      probe ( ${this.#label()} , ${name} ) ;`;
  }

  #exportForm({ exported, form }, { isModule, namespace }) {
    if (namespace) return exported === "no" ? "no" : "named";
    if (!isModule) return "no";
    if (exported !== "default" && exported !== "anonymous") return exported;
    if (this.#hasDefault || isConstant(form)) return "named";
    this.#hasDefault = true;
    return exported;
  }

  #signatureAndBody({ form, signature, isGenerator, inBody }, name) {
    const types = this.#types;
    const isArrow = form === "arrow";
    const star = isGenerator && !isArrow ? "*" : "";
    const parameters = {
      plain: `( n ${types(": number")} , m )`,
      optional: "( n , m = 5 , ... rest )",
      generic: `${types("< T , >")} ( n , m ${types(": T")} )`,
      this: `( ${isArrow ? "" : types("this : any ,")} n , m )`,
    }[signature];
    const recursion = name && `if ( n && typeof ${name} == 'function' ) ${name} ( 0 , m ) ;`;
    const body = tokens`{ note ( ${this.#label()} , n , m ) ; ${this.#statements(inBody)}
      ${recursion} ${star ? "yield" : "return"} n ; }`;
    return { star, parameters, body };
  }

  #value({ form, cover, isAsync }, { star, parameters, body }) {
    const ownName = form === "expression" && cover === "ownName" && "own";
    return form === "arrow"
      ? tokens`${isAsync && "async"} ${parameters} => ${body}`
      : tokens`${isAsync && "async"} function ${star} ${ownName} ${parameters} ${body}`;
  }

  #decorated(model, parts) {
    const { name, exported, star, parameters, body } = parts;
    const isDefault = exported === "default" || exported === "anonymous";
    const keywords = isDefault
      ? erased(tokens`export default`)
      : tokens`${exported === "named" && "export"}`;
    const head = (isCarrier, own = keywords) => {
      const stack = isCarrier && parts.decorators.map((each) => [...erased(tokens`@`), ...each]);
      return model.afterExport ? tokens`${own} ${stack}` : tokens`${stack} ${own}`;
    };

    if (isConstant(model.form)) {
      const value = this.#value(model, parts);
      const cast = this.#types({ as: "as any", satisfies: "satisfies Function" }[model.cover]);
      const covered = cast || model.cover === "parentheses" ? tokens`( ${value} ) ${cast}` : value;
      this.exportsCoveredConstant ||= exported === "named" && covered !== value;
      const type = model.cover === "annotation" && this.#types(": ( n , m ) => any");
      const annotation = tokens`${type}`.map((token) => ({ ...token, isAnnotation: true }));
      return tokens`${head(true)} ${erased(tokens`const`)} ${name} ${annotation} = ${covered} ;`;
    }
    const implementation = tokens`${model.isAsync && "async"} function ${star} ${name} ${parameters} ${body}`;
    if (model.form !== "overloads" || !this.#isTyped)
      return tokens`${head(true)} ${implementation}`;
    const overload = (isCarrier, list) =>
      tokens`${head(isCarrier, erased(keywords))} ${erased(tokens`function ${name} ( ${list} ) : any ;`)}`;
    return tokens`${overload(model.onFirstSignature, "n : number , m : any")}
      ${overload(false, "n : any , m : any")} ${head(!model.onFirstSignature)} ${implementation}`;
  }

  #wrapped(model, parts, { namespace }) {
    const { name, exported, decorators } = parts;
    const binding = name || "anonymous";
    const hasOwnName = model.form === "expression" && model.cover === "ownName";
    const nested = decorators.reduceRight((inner, decorator) => {
      const call = tokens`( ${decorator} ) ( ${inner} )`;
      return this.#byHand.preserve ? tokens`like ( ${call} , ${binding} )` : call;
    }, binding);
    const exports = {
      named: namespace ? `${namespace} . ${name} = ${name} ;` : `export { ${name} } ;`,
      default: `export default ${binding} ;`,
      anonymous: `export default ${binding} ;`,
    };
    return tokens`let ${binding} = called ( ${`'${hasOwnName ? "own" : name || "default"}'`} ,
      ${this.#value(model, parts)} ) ; ${binding} = ${nested} ; ${exports[exported]}`;
  }
}

const isConstant = (form) => form === "arrow" || form === "expression";

const PLAIN = { gaps: [" "], semicolons: true, head: "", tail: "" };

function write({ list, extension, layout }) {
  const writer = new Writer(extension);
  const { text, placed } = layOut(writer.module(list), layout);
  return {
    extension,
    text,
    tokens: placed,
    exportsCoveredConstant: writer.exportsCoveredConstant,
    awaitsAndReadsOwnName: writer.awaitsAndReadsOwnName,
    byHand: (preserve) => layOut(new Writer(extension, { preserve }).module(list), PLAIN).text,
    [fc.toStringMethod]: () => `a.${extension}: ${JSON.stringify(text)}`,
  };
}

export const programs = fc
  .record({
    list: statements,
    extension: fc.constantFrom("ts", "ts", "ts", "tsx", "js"),
    layout: layouts,
  })
  .map(write);
