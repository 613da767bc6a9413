// 500 modules of 20 small functions. One module in five has five decorated functions.
const MODULES = 500;
const FUNCTIONS = 20;
const DECORATED_EVERY = 5;
const DECORATED_FUNCTIONS = 5;

const DECORATORS = `type Step = (value: number, label: string) => number;

export function counted<F extends Step>(fn: F): F {
  let calls = 0;
  return ((value, label) => fn(value, label) + ++calls * 0) as F;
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
  if (form === "by hand")
    return `${doc}export const ${name} = counted(clamped(1000)(function ${rest}));`;
  return `${doc}export function ${name}${rest}`;
}

function moduleSource(module, form) {
  const isDecorated = module % DECORATED_EVERY === 0;
  const indexes = Array.from({ length: FUNCTIONS }, (_, index) => index);
  return [
    ...(isDecorated ? ['import { clamped, counted } from "./decorators.js";'] : []),
    ...indexes.map((index) =>
      functionSource(module, index, isDecorated && index < DECORATED_FUNCTIONS ? form : "plain"),
    ),
    `export default [${indexes.map((index) => `step${module}_${index}`).join(", ")}];\n`,
  ].join("\n\n");
}

/** The sources by path. `form` is "decorated" or "by hand"; both print the same number. */
export function workload(form) {
  const modules = Array.from({ length: MODULES }, (_, module) => module);
  return {
    ...Object.fromEntries(modules.map((each) => [`src/m${each}.ts`, moduleSource(each, form)])),
    "src/decorators.ts": DECORATORS,
    "src/main.ts": [
      ...modules.map((each) => `import m${each} from "./m${each}.js";`),
      `const steps = [${modules.map((each) => `m${each}`).join(", ")}].flat();`,
      'console.log(steps.reduce((total, step) => total + step(total % 997, "label"), 0));\n',
    ].join("\n"),
  };
}
