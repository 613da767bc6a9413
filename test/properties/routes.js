// The ways from decorated source to JavaScript. Each takes and gives texts by file name.
import { transform } from "fndeco";
import plugin, { createTransformer } from "fndeco/transformer";
import ts from "typescript";
import { OTHER_NAMES } from "./programs.js";

const outputName = (name) => name.replace(/\.\w+$/, ".js");

function eachFile(sources, convert) {
  return Object.fromEntries(
    Object.entries(sources).map(([name, text]) => [outputName(name), convert(text, name)]),
  );
}

function strip(text, fileName, module, before = []) {
  const compilerOptions = { module, target: "es2022" };
  return ts.transpileModule(text, { fileName, compilerOptions, transformers: { before } })
    .outputText;
}

export const withoutFndeco = (sources, { module }) =>
  eachFile(sources, (text, name) => strip(text, name, module));

export const throughText = (sources, { module, preserve }) =>
  eachFile(sources, (text, name) => strip(transform(text, name, { preserve }).code, name, module));

export const throughDeclarations = (sources, { module, preserve }) =>
  eachFile(sources, (text, name) =>
    strip(transform(text, name, { preserve, form: "declaration" }).code, name, module),
  );

export const throughNamedTransformer = (sources, { module, preserve }) =>
  eachFile(sources, (text, name) => strip(text, name, module, [createTransformer({ preserve })]));

// The decorators claim to keep the type, so that every generated call is well typed.
const KIT_TYPES = `type Keeps = <F>(fn: F) => F;
export const wrap: Keeps, same: Keeps, toObject: Keeps, toNothing: Keeps, frozen: Keeps;
export const tag: <T>(label: T) => Keeps, during: (run: () => void) => Keeps;
export const app: { route: Keeps; at: typeof tag }, Maker: new () => Keeps;
export const ${OTHER_NAMES.join(": any, ")}: any;`;

const libraries = new Map();

/** One program of all the sources, through the ts-patch plugin. */
export function createProgram(
  sources,
  { module = "esnext", preserve = true, noImplicitAny = false } = {},
) {
  const { options } = ts.convertCompilerOptionsFromJson(
    {
      ...{ module, target: "es2022", lib: ["es2022"], types: [], skipLibCheck: true },
      ...{ strict: true, noImplicitAny, allowJs: true, checkJs: true, jsx: "preserve" },
      ...{ rootDir: "src", outDir: "out", sourceMap: true, declaration: true },
    },
    "/",
  );
  const files = new Map(Object.entries(sources).map(([name, text]) => [`/src/${name}`, text]));
  const roots = [...files.keys()];
  files.set("/kit.d.ts", KIT_TYPES);

  const disk = ts.createCompilerHost(options);
  const host = {
    ...disk,
    fileExists: (path) => files.has(path),
    getSourceFile(path, settings) {
      if (files.has(path)) return ts.createSourceFile(path, files.get(path), settings);
      if (!libraries.has(path)) libraries.set(path, disk.getSourceFile(path, settings));
      return libraries.get(path);
    },
  };
  return plugin(ts.createProgram(roots, options, host), host, { preserve }, { ts });
}

/** What a program writes, by name: JavaScript, declarations and maps. */
export function emit(program, file) {
  const written = {};
  program.emit(file, (path, text) => {
    written[path.replace(/^\/out\//, "").replace(".jsx", ".js")] = text;
  });
  return written;
}

export const throughCompiler = (sources, settings) => emit(createProgram(sources, settings));

/** The programs have unannotated parameters, so this gives their functions the view's other shape. */
export const throughStrictCompiler = (sources, settings) =>
  throughCompiler(sources, { ...settings, noImplicitAny: true });

/** Names a batch of generated programs. */
export const sourcesOf = (batch, textOf = ({ text }) => text) =>
  Object.fromEntries(batch.map((each, index) => [`${index}.${each.extension}`, textOf(each)]));
