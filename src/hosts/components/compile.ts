import { scriptsOf } from "../../../transformer/project/component-scripts.js";
import { errorInComponent, sourceOf } from "../../../transformer/project/scan-component.js";
import { SOURCE_FILE } from "../../../transformer/text/file-kind.js";
import { transform } from "../../../transformer/transform.js";
import { transformComponent } from "../../../transformer/transform-component.js";
import type { TransformResult } from "../../../transformer/views/transform-result.js";
import { findDroppedDecorator } from "../shared/dropped.js";
import type { Settings } from "../shared/options.js";

export function compileComponent(
  text: string,
  path: string,
  { includes, preserve }: Settings,
): TransformResult | null {
  return includes(path) ? transformComponent(text, path, { preserve }) : null;
}

/** For a tool that reads both kinds of file by itself. */
export function compileModuleOrVue(
  text: string,
  path: string,
  settings: Settings,
): TransformResult | null {
  if (path.endsWith(".vue")) return compileComponent(text, path, settings);
  const { preserve, form } = settings;
  return SOURCE_FILE.test(path) ? transform(text, path, { preserve, form }) : null;
}

/** Throws if a component as it is `written` has decorators that `code`, made from it, does not apply. */
export function auditComponent(written: string, path: string, code: string): void {
  const scripts = scriptsOf(written, path);
  if (scripts.length === 0) return;
  // An earlier step leaves either a module, or a component. Then only its code can be parsed.
  const output = code.replace(/(?:^|<\/script\s*>)(?:[^]*?<script[^>]*>|(?<!^)[^]*)/g, "\n");
  for (const script of scripts) {
    const { fileName, text } = sourceOf(written, path, script);
    const error = findDroppedDecorator(fileName, text, code === written ? undefined : output);
    if (error) throw errorInComponent(error, written, path, script);
  }
}
