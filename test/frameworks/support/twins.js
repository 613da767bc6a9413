// The oracle: each decorated source has a twin in which the calls are written by hand.

// Decorators on lines of their own, then a function that ends at the start of a line.
const DECORATED =
  /^((?:@.*\n)+)(export )?(default )?(?:const (\w+) = |(async )?function (\w*))([^]*?^\});?/gm;

// The guillemets, which neither twin keeps, enclose an inline function, a member or a default export.
const INLINE = /((?:@[\w.]+(?:\([^()]*\))?\s+)+)«([^«»]*)»/;
const METHOD = /^(async )?(?!function\b)(\w+)(?=\()/;

/** `@a «() => {}»` as `a(() => {})`, and `@a «f() {}»` as `f: a(function () {})`. It keeps every line. */
function wrapInlineByHand(source) {
  if (!INLINE.test(source)) return source;
  const wrapped = source.replace(INLINE, (_, decorators, written) => {
    const [, front = "", value] = /^(export default |\w+: )?([^]*)/.exec(
      written.replace(METHOD, "$2: $1function "),
    );
    const calls = decorators.replace(/@([\w.]+(?:\([^()]*\))?) ?/g, "$1(");
    return front + calls + value + ")".repeat(decorators.split("@").length - 1);
  });
  return wrapInlineByHand(wrapped);
}

/** `@a function f() {}` as `const f = a(function f() {})`, where `f` means the result. */
export function wrapByHand(source) {
  return wrapInlineByHand(source).replace(
    DECORATED,
    (_, decorators, exported = "", isDefault, constant, async = "", name, rest) => {
      const ownName = rest.includes(name) ? "" : name;
      const value = decorators
        .trim()
        .split("\n")
        .map((line) => line.slice(1).replace(`${name}.name`, JSON.stringify(name)))
        .reduceRight(
          (inner, decorator) => `${decorator}(${inner})`,
          constant ? rest : `${async}function ${ownName}${rest}`,
        );
      if (!isDefault) return `${exported}const ${constant ?? name} = ${value};`;
      return name
        ? `const ${name} = ${value};\nexport default ${name};`
        : `export default ${value};`;
    },
  );
}

export const TWINS = ["hand", "decorated"];

export const twinOf = (twin, source) =>
  (twin === "hand" ? wrapByHand(source) : source.replace(/[«»]/g, "")).replaceAll("TWIN", twin);

/** One twin of each source, under `folder/twin/`. `TWIN` in a source becomes the twin's name. */
export function twinFiles(twin, folder, sources) {
  return Object.fromEntries(
    Object.entries(sources).map(([name, source]) => [
      `${folder}/${twin}/${name}`,
      twinOf(twin, source),
    ]),
  );
}

export const bothTwins = (folder, sources) =>
  Object.assign({}, ...TWINS.map((twin) => twinFiles(twin, folder, sources)));
