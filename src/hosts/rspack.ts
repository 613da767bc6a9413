// Rspack takes webpack's plugins and loaders as they are.
export { default, type PluginOptions } from "./webpack.js";
