// Checked with standard decorators and again with `experimentalDecorators`.
import {
  decorator,
  ensure,
  locked,
  logged,
  memoize,
  Mutex,
  rateLimit,
  timed,
} from "fndeco/runtime";
import { count, text, typeOf } from "./expect.js";

const log = decorator<{ prefix?: string }>((fn) => fn);
declare function isString(value: unknown): value is string;

export class Library {
  readonly mutex = new Mutex();

  @log
  @logged
  @timed
  @locked
  @memoize
  first<T>(items: T[]): T | undefined {
    return items[0];
  }

  double(value: string): string;
  double(value: number): number;
  @log({ prefix: "#" })
  @logged()
  @timed()
  @locked()
  @memoize()
  @rateLimit({ windowMs: 1 })
  @ensure(2)
  double(value: string | number) {
    return value;
  }

  @locked({ lock: (library: Library) => library.mutex, async: true })
  @memoize({ key: (id: number) => id })
  @ensure(isString)
  async load(id: number): Promise<string | null> {
    return id ? text : null;
  }

  @memoize
  @ensure((size: number) => size > 0)
  get size(): number {
    return count;
  }

  @memoize({ maxSize: 1 })
  static create(name: string): string {
    return name;
  }

  // @ts-expect-error: a field is not a method
  @logged
  handler = () => count;

  // @ts-expect-error: needs options
  @rateLimit
  send() {}

  // @ts-expect-error: the result is no string
  @ensure((name: string) => name !== "")
  total(): number {
    return count;
  }
}

typeOf(new Library().first([text])).is<string | undefined>();
typeOf(new Library().double(1)).is<number>();
