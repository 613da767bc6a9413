// The oracle: each decorated source has a twin in which the calls are written by hand.

// Decorators on lines of their own, then a function that ends at the start of a line.
const DECORATED =
  /^((?:@.*\n)+)(export )?(default )?(?:const (\w+) = |(async )?function (\w*))([^]*?^\});?/gm;

/** `@a function f() {}` as `const f = a(function f() {})`, where `f` means the result. */
export function wrapByHand(source) {
  return source.replace(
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

/** One twin of each source, under `folder/twin/`. `TWIN` in a source becomes the twin's name. */
export function twinFiles(twin, folder, sources) {
  return Object.fromEntries(
    Object.entries(sources).map(([name, source]) => [
      `${folder}/${twin}/${name}`,
      (twin === "hand" ? wrapByHand(source) : source).replaceAll("TWIN", twin),
    ]),
  );
}

export const bothTwins = (folder, sources) =>
  Object.assign({}, ...TWINS.map((twin) => twinFiles(twin, folder, sources)));
