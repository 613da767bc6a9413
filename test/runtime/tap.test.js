import { tap } from "fndeco/runtime";
import { expect, test, vi } from "vitest";

test("hands over the function alone, once, and changes neither it nor what comes back", () => {
  const router = (request, response, next) => [request, response, next];
  const use = vi.fn(() => router);
  const home = (request) => request;
  const before = [home, router].map(Object.getOwnPropertyDescriptors);
  expect(tap(use)(home)).toBe(home);
  expect(use.mock.calls).toEqual([[home]]);
  expect([home, router].map(Object.getOwnPropertyDescriptors)).toEqual(before);
});

test("hands over a method under both kinds of class decorator", () => {
  const register = vi.fn();
  const method = () => {};
  const descriptor = { value: method, configurable: true };
  expect(tap(register)(method, { kind: "method", addInitializer() {} })).toBe(method);
  expect(tap(register)({}, "method", descriptor)).toEqual(descriptor);
  expect(register.mock.calls).toEqual([[method], [method]]);
});

test("an error from the registering is the decorator's", () => {
  expect(() => tap(JSON.parse)(() => {})).toThrow(SyntaxError);
});

test("refuses anything but one function", () => {
  expect(() => tap(undefined)).toThrow("tap expects a function, but got undefined");
  expect(() => tap(() => {}, { kind: "method", addInitializer() {} })).toThrow("@tap(register)");
});
