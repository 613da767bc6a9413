import { expect, onTestFinished, test, vi } from "vitest";
import { lacks } from "./tools.js";

const missing = { path: `${process.execPath}-missing`, advice: "Install it." };

test("a tool that is there skips nothing", () => {
  expect(lacks({ path: process.execPath }, { CI: "true" })).toBe(false);
});

test("a missing tool skips its cases, and says why", () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  expect(lacks(missing, {})).toBe(true);
  expect(warn).toHaveBeenCalledWith("Install it.");
});

test("a missing tool fails in CI, and where it is required", () => {
  expect(() => lacks(missing, { CI: "true" })).toThrow("Install it.");
  expect(() => lacks({ ...missing, isRequired: true }, {})).toThrow("Install it.");
});
