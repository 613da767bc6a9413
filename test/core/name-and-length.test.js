// Which `name` and `length` the layers end with, by each route that runs in this process.
import { runInNewContext } from "node:vm";
import { transform } from "fndeco";
import { wraps } from "fndeco/runtime";
import { createTransformer } from "fndeco/transformer";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { FORMS } from "../support/fixtures.js";

const pass = (fn) => (only) => fn(only);
const set = (key, value) => (fn) => Object.defineProperty(fn, key, { value });
const KIT = {
  pass,
  same: (fn) => fn,
  rename: set("name", "renamed"),
  shorten: set("length", 2),
  renameAndWrap: (fn) => pass(set("name", "renamed")(fn)),
  frozen: (fn) => Object.freeze(pass(fn)),
  boxed: (fn) => ({ fn }),
  unboxed: ({ fn }) => pass(fn),
  ownLength: (fn) => wraps(fn, { length: 2 })(pass(fn)),
  ownName: (fn) => Object.freeze(wraps(fn, { name: "own" })(pass(fn))),
  wrapping: (fn) => wraps(fn)(pass(fn)),
  inheriting: (fn) => Object.setPrototypeOf(pass(fn), fn),
};

const ROUTES = {
  ...Object.fromEntries(
    FORMS.map((form) => [
      form,
      (text, preserve) => transform(text, "a.js", { form, preserve }).code,
    ]),
  ),
  transformer: (text, preserve) =>
    ts.transpileModule(text, { transformers: { before: [createTransformer({ preserve })] } })
      .outputText,
};

describe.each(Object.keys(ROUTES))("%s", (route) => {
  test.each([
    ["@pass", true, "f/3"],
    ["@pass", "name", "f/1"],
    ["@rename @pass", true, "renamed/3"],
    ["@pass @rename @pass", true, "renamed/3"],
    ["@pass @rename @pass", "name", "renamed/1"],
    ["@pass @shorten", true, "f/2"],
    ["@pass @renameAndWrap @pass", true, "renamed/3"],
    ["@pass @unboxed @boxed @rename", true, "renamed/3"],
    ["@frozen", true, "/1"],
    ["@pass @same @frozen", true, "f/3"],
    ["@pass @ownLength", true, "f/2"],
    ["@pass @ownName", true, "own/3"],
    ["@pass @ownName", "name", "own/1"],
    ["@wrapping @rename @pass @ownLength", true, "renamed/2"],
    ["@inheriting @ownLength", true, "f/2"],
  ])("%s with preserve: %s gives %s", (decorators, preserve, expected) => {
    const text = `${decorators} function f(a, b, c) {}\nf.name + "/" + f.length`;
    expect(runInNewContext(ROUTES[route](text, preserve), { ...KIT })).toBe(expected);
  });
});
