// Express calls a four-parameter function only for errors. A decorator that supplies the fourth must be able to say so.
import { logged, wraps } from "fndeco/runtime";

type Guard = (request: string, response: string, next: () => void) => void;

const withDatabase = (
  fn: (request: string, response: string, next: () => void, database: string) => void,
): Guard =>
  wraps(fn, { length: 3 })((request: string, response: string, next: () => void) =>
    fn(request, response, next, "db"),
  );

@logged
@withDatabase
function requireUser(_request: string, _response: string, next: () => void, database: string) {
  if (database) next();
}

console.log(requireUser.name, requireUser.length);
