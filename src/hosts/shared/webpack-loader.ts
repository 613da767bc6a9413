// The webpack plugin's loader. The plugin has checked the options, and audits the build itself.
import type { TransformOptions } from "../../../transformer/views/options.js";
import { compile } from "./compile.js";
import { asLoader, type Loader } from "./webpack-adapter.js";

export const raw: boolean = true;

const loader: Loader = asLoader((text, options: TransformOptions, { resourcePath }) =>
  compile(text, resourcePath, options),
);
export default loader;
