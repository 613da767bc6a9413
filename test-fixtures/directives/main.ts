#!/usr/bin/env node
"use strict";
@((fn: () => unknown) => () => `strict: ${String(fn())}`)
function first(this: unknown) {
  return this === undefined;
}

@((fn: (n: number) => number) => fn)
function größe(n: number) {
  return "🙂".length * n;
}

console.log(first(), größe(2), größe.name);

export {};
