import { tag } from "../lib.js";

/**
 * @deprecated
 * @param n ignored
 */
function documented(n: number) {
  return n;
}

// @tag("comment")
function commented() {
  return "plain";
}

const template = `
@tag("template")
function inTemplate() {}`;

@tag(["@x function y() {}", /[)@]/.source].length.toString())
function real() {
  return "real";
}

console.log(documented(1), commented(), template.length, real());
