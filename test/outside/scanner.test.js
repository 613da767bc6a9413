// The scanner must read real code as the parser does, and seldom give way.
import { expect, test } from "vitest";
import { compareReaders } from "../properties/readers.js";
import { decorate } from "./decorate.js";
import { JSX_PACKAGE, PACKAGES, sourcesOf } from "./sources.js";

test.for([...PACKAGES, JSX_PACKAGE])(
  "it takes 95% of the decorated files of %s, and agrees with the parser",
  async (name, { annotate }) => {
    const files = Object.entries(decorate(sourcesOf(name)).sources).filter(([, text]) =>
      text.includes("@wrapForTest "),
    );
    const taken = files.filter(([path, text]) => compareReaders(text, path) === "decorated");
    await annotate(`${taken.length} of ${files.length} files`);
    expect(files.length).toBeGreaterThan(10);
    expect(taken.length / files.length).toBeGreaterThanOrEqual(0.95);
  },
);
