import type { LoaderContext } from "webpack";
import { FndecoError } from "../../../transformer/text/error.js";
import { REQUIRED } from "../../../transformer/syntax/required.js";
import type { TransformOptions } from "../../../transformer/views/options.js";
import { compile } from "./compile.js";

type Passed = Parameters<LoaderContext<object>["callback"]>;

/** Takes bytes, so that an asset passes unharmed: a `.ts` file may be a video. */
export const raw: boolean = true;

export default function fndecoLoader(
  this: LoaderContext<TransformOptions>,
  content: Buffer,
  inputMap?: Passed[2],
  data?: Passed[3],
): void {
  const mayChange = content.includes("@") || content.includes(REQUIRED);
  if (!mayChange || this._module?.type.startsWith("asset")) {
    return this.callback(null, content, inputMap, data);
  }
  const done = this.async();
  compile(content.toString(), this.resourcePath, this.getOptions()).then(
    (result) => {
      if (!result) return done(null, content, inputMap, data);
      // Loaders name sources by absolute path; the bundler makes them relative.
      const file = this.resourcePath;
      done(
        null,
        result.code,
        this.sourceMap ? { ...result.map, file, sources: [file] } : undefined,
      );
    },
    // A refusal's message says it all.
    (error: Error) => done(Object.assign(error, { hideStack: error instanceof FndecoError })),
  );
}
