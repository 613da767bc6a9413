// JSX. Its text is not made of tokens, so each method stops on its last token, without moving on.
import { Functions } from "./functions.js";

const NAME_END = /[\w$-]*/y;
const ATTRIBUTE_STRING = /"[^"]*"|'[^']*'/y;
const TEXT = /[^<>{}]*/y;

export abstract class Jsx extends Functions {
  protected abstract readonly isTyped: boolean;

  protected element(): void {
    this.descend();
    this.expect("<");
    const name = this.tagName();
    if (name) {
      if (this.isTyped) this.typeArguments();
      while (!this.at(">") && !this.at("/")) this.attribute();
    }
    if (!name || !this.eat("/")) {
      this.require(this.at(">"));
      this.children();
      this.require(this.tagName() === name);
    }
    this.require(this.at(">"));
    this.depth--;
  }

  /** Empty for a fragment. */
  private tagName(): string {
    if (this.at(">")) return "";
    this.takeHyphens();
    let name = this.token;
    const reference = this.refer("tag");
    this.next();
    const isNamespaced = this.eat(":");
    if (isNamespaced || (/^[a-z]/.test(name) && !this.at("."))) this.references.pop();
    if (isNamespaced) {
      this.takeHyphens();
      name += `:${this.token}`;
      this.next();
      return name;
    }
    while (this.eat(".")) {
      this.require(!reference.name.includes("-"));
      name += `.${this.token}`;
      this.memberName();
    }
    return name;
  }

  private takeHyphens(): void {
    this.require(this.isWord);
    this.end = this.endOf(NAME_END, this.end);
    this.token = this.text.slice(this.start, this.end);
  }

  private attribute(): void {
    if (this.eat("{")) {
      this.expect("...");
    } else {
      this.takeHyphens();
      this.next();
      if (this.eat(":")) {
        this.takeHyphens();
        this.next();
      }
      if (!this.at("=")) return;
      if (/["']/.test(this.text[this.end] ?? "")) {
        return this.continueAt(this.endOf(ATTRIBUTE_STRING, this.end));
      }
      this.next();
      this.expect("{");
    }
    this.expression();
    this.expect("}");
  }

  /** Ends on the token after the closing tag's `</`. */
  private children(): void {
    for (;;) {
      const end = this.endOf(TEXT, this.end);
      if (this.text.startsWith("</", end)) return this.continueAt(end + 2);
      this.continueAt(end);
      if (this.at("<")) this.element();
      else {
        this.expect("{");
        if (this.eat("...") || !this.at("}")) this.expression();
        this.require(this.at("}"));
      }
    }
  }
}
