// The project that the builds compile: modules of 20 small functions, some with two decorators.
const FUNCTIONS = 20;

/** One module in `decoratedEvery` has `decoratedFunctions` decorated functions. */
export const USUAL = { modules: 500, decoratedEvery: 5, decoratedFunctions: 5 };
export const ALL_DECORATED = { ...USUAL, decoratedEvery: 1, decoratedFunctions: FUNCTIONS };
export const ONE_MODULE = { ...USUAL, modules: 1 };
export const TEN_TIMES = { ...USUAL, modules: USUAL.modules * 10 };

// Each changes the result, so that the total shows one that was dropped or applied out of order.
const DECORATORS = `type Step = (value: number, label: string) => number;

export function counted<F extends Step>(fn: F): F {
  let calls = 0;
  return ((value, label) => fn(value, label) + ++calls) as F;
}

export function clamped(limit: number) {
  return (fn: Step): Step => (value, label) => Math.min(limit, fn(value, label));
}
`;

function functionSource(module, index, form) {
  const name = `step${module}_${index}`;
  const rest = `(value: number, label: string): number {
  const scaled = value * ${index + 2} + label.length;
  return scaled % 2 === 0 ? scaled / 2 : scaled + ${module};
}`;
  const doc = `/**\n * Step ${index} of module ${module}.\n * @param value the running total\n */\n`;
  if (form === "decorated") return `${doc}@counted\n@clamped(1000)\nexport function ${name}${rest}`;
  if (form === "inline")
    return `${doc}export const ${name} = @counted @clamped(1000) function ${rest};`;
  if (form === "by hand")
    return `${doc}export const ${name} = counted(clamped(1000)(function ${rest}));`;
  return `${doc}export function ${name}${rest}`;
}

function moduleSource(module, form, { decoratedEvery, decoratedFunctions }, extension) {
  const isDecorated = module % decoratedEvery === 0;
  const indexes = Array.from({ length: FUNCTIONS }, (_, index) => index);
  return [
    ...(isDecorated ? [`import { clamped, counted } from "./decorators${extension}";`] : []),
    ...indexes.map((index) =>
      functionSource(module, index, isDecorated && index < decoratedFunctions ? form : "plain"),
    ),
    `export default [${indexes.map((index) => `step${module}_${index}`).join(", ")}];\n`,
  ].join("\n\n");
}

/**
 * The sources by path. `form` is "decorated", "inline" or "by hand"; in each, `src/main.ts` prints
 * the same total. `extension` ends each import's path.
 */
export function workload(form, shape = USUAL, extension = ".js") {
  const modules = Array.from({ length: shape.modules }, (_, module) => module);
  return {
    ...Object.fromEntries(
      modules.map((each) => [`src/m${each}.ts`, moduleSource(each, form, shape, extension)]),
    ),
    "src/decorators.ts": DECORATORS,
    "src/main.ts": [
      ...modules.map((each) => `import m${each} from "./m${each}${extension}";`),
      `const steps = [${modules.map((each) => `m${each}`).join(", ")}].flat();`,
      'export const total = steps.reduce((sum, step) => sum + step(sum % 997, "label"), 0);',
      "console.log(total);\n",
    ].join("\n"),
  };
}

export function describeShape({ modules, decoratedEvery, decoratedFunctions }) {
  const decoratedModules = Math.ceil(modules / decoratedEvery);
  const share = (part, whole, noun) =>
    `${(100 * part) / whole}% of ${whole.toLocaleString("en")} ${noun}`;
  const functions = share(decoratedModules * decoratedFunctions, modules * FUNCTIONS, "functions");
  if (modules === 1) return `${functions} decorated, in one module`;
  return `${functions} decorated, in ${share(decoratedModules, modules, "modules")}`;
}
