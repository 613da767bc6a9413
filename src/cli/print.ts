import { relative } from "node:path";
import { FndecoError } from "../../transformer/text/error.js";
import { SOURCE_FILE } from "../../transformer/text/file-kind.js";
import { transform } from "../../transformer/transform.js";
import { transformOptionsFor } from "../../transformer/project/tsconfig.js";
import { readSource } from "../../transformer/project/read-source.js";
import type { TransformOptions } from "../../transformer/views/options.js";
import { readArguments } from "./arguments.js";
import { findFile } from "./file-argument.js";
import { UsageError } from "../../transformer/text/usage-error.js";

export default function print(args: string[]): void {
  const { flags, operands } = readArguments("print", args, 1);
  const form = flags.form as TransformOptions["form"];
  const path = findFile("print", operands[0]);
  const name = relative(".", path);
  if (!SOURCE_FILE.test(path)) {
    throw new UsageError(`${JSON.stringify(name)} is neither TypeScript nor JavaScript.`);
  }
  try {
    const text = readSource(path);
    process.stdout.write(
      transform(text, name, { ...transformOptionsFor(path), form })?.code ?? text,
    );
  } catch (error) {
    if (error instanceof FndecoError || error instanceof RangeError) throw error;
    throw new UsageError((error as Error).message.replace(/^fndeco: /, ""));
  }
}
