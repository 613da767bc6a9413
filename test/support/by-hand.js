const DECORATED =
  /^((?:@.*\n)+)(export )?(?:const (\w+) = |(async )?function(\*?) (\w+))(.*[^{\n]$|[^]*?^\}\)?;?$)/gm;

/**
 * Wraps each decorated function by hand, and keeps every line's number. It takes a decorator to a
 * line, and a function that fits on one line or ends with a `}` at the start of one.
 */
export function wrappedByHand(text) {
  return text.replace(
    DECORATED,
    (_, stack, exported = "", constant, async = "", star, name, rest) => {
      const calls = stack.replace(/^@(.*)$/gm, "$1(");
      const value = constant ? rest.replace(/;$/, "") : `${async}function${star} ${rest}`;
      return `${exported}const ${constant ?? name} = ${calls}${value}${")".repeat(stack.match(/\n/g).length)};`;
    },
  );
}
