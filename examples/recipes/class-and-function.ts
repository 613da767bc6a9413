// TypeScript's own class decorators work as ever, beside decorated functions.
import { logged } from "fndeco/runtime";

// A class that is extended this way must take `any[]`.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Constructor = new (...args: any[]) => object;

/** Gives each instance its creation time, and a printed form that lists its fields. */
function stamped(now: () => Date) {
  return <Class extends Constructor>(Base: Class, context: ClassDecoratorContext) =>
    class extends Base {
      readonly createdAt = now();

      override toString() {
        const fields = Object.entries(this).map(
          ([key, value]) => `${key}=${JSON.stringify(value)}`,
        );
        return `${context.name}(${fields.join(", ")})`;
      }
    };
}

// A clock that stands still, so that the output is always the same.
@stamped(() => new Date("2030-01-01T09:00:00Z"))
class Ticket {
  // A class decorator cannot add to the class's type, so the field is declared here.
  declare readonly createdAt: Date;
  readonly title: string;

  constructor(title: string) {
    this.title = title;
  }
}

@logged({ format: (value) => (value instanceof Ticket ? String(value) : undefined) })
function openTicket(title: string) {
  return new Ticket(title);
}

console.log(openTicket("No coffee").createdAt.getUTCFullYear());
