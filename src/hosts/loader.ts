// A webpack-style loader. List it last, so that it runs first.
import { checkOptions, type TransformOptions } from "../../transformer/views/options.js";
import { auditFile } from "./shared/audit.js";
import { compile } from "./shared/compile.js";
import { asLoader, type Loader } from "./shared/webpack-adapter.js";

export type { TransformOptions as LoaderOptions };

export const raw: boolean = true;

const loader: Loader = asLoader(async (text, options: TransformOptions, { resourcePath }) => {
  checkOptions(options, ["form"]);
  const { preserve, form = "declaration" } = options;
  const result = await compile(text, resourcePath, { preserve, form });
  // A loader that ran earlier may have dropped the decorators.
  const dropped = await auditFile(resourcePath, () => result?.code ?? text);
  if (dropped) throw dropped;
  return result;
});
export default loader;
