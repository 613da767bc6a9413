import { relative } from "node:path";
import { FndecoError } from "../../transformer/text/error.js";
import { SOURCE_FILE } from "../../transformer/text/file-kind.js";
import { transform } from "../../transformer/transform.js";
import { transformOptionsFor } from "../../transformer/project/tsconfig.js";
import { readSource } from "../../transformer/project/read-source.js";
import { takeFile } from "./file-argument.js";
import { UsageError } from "../../transformer/text/usage-error.js";

export default function print(args: string[]): void {
  const { path, rest } = takeFile("print", args);
  const name = relative(".", path);
  if (rest.length > 0) {
    throw new UsageError(`print takes one file and no flags, but got ${JSON.stringify(rest[0])}.`);
  }
  if (!SOURCE_FILE.test(path)) {
    throw new UsageError(`${JSON.stringify(name)} is neither TypeScript nor JavaScript.`);
  }
  try {
    const text = readSource(path);
    process.stdout.write(transform(text, name, transformOptionsFor(path))?.code ?? text);
  } catch (error) {
    if (error instanceof FndecoError) throw error;
    throw new UsageError((error as Error).message.replace(/^fndeco: /, ""));
  }
}
