// A small HTTP service in which decorators register the routes, authorize and validate.
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";

const MAX_BODY_LENGTH = 10_000;

interface Call<Body = string> {
  token: string | undefined;
  body: Body;
}
type Handler<Body = string> = (call: Call<Body>) => unknown;

class HttpError extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

class App {
  readonly #routes = new Map<string, Handler>();

  readonly server = createServer(async (request, response) => {
    const { status, reply } = await this.#answer(request);
    response.writeHead(status, { "content-type": "application/json" }).end(reply);
  });

  route(method: "GET" | "POST", path: string) {
    return (handler: Handler) => {
      this.#routes.set(`${method} ${path}`, handler);
      return handler;
    };
  }

  async #answer(request: IncomingMessage) {
    try {
      const handler = this.#routes.get(`${request.method} ${request.url?.split("?")[0]}`);
      if (!handler) throw new HttpError(404, "No such route");
      const token = request.headers.authorization?.replace(/^Bearer /, "");
      const result = await handler({ token, body: await readBody(request) });
      return { status: 200, reply: JSON.stringify(result) };
    } catch (error) {
      if (!(error instanceof HttpError)) console.error(error);
      const { status, message } = error instanceof HttpError ? error : new HttpError(500, "Failed");
      return { status, reply: JSON.stringify({ error: message }) };
    }
  }
}

async function readBody(request: IncomingMessage) {
  let body = "";
  for await (const chunk of request.setEncoding("utf8")) {
    // What is too much is read and dropped: leaving the loop would end the connection unanswered.
    if (body.length <= MAX_BODY_LENGTH) body += chunk;
  }
  if (body.length > MAX_BODY_LENGTH) throw new HttpError(413, "The body is too long");
  return body;
}

const tokens = { editor: randomUUID(), reader: randomUUID() };
const roleOfToken = new Map<unknown, string>(
  Object.entries(tokens).map(([role, token]) => [token, role]),
);

function requireRole(role: keyof typeof tokens) {
  return (handler: Handler): Handler =>
    (call) => {
      if (!roleOfToken.has(call.token)) throw new HttpError(401, "Sign in first");
      if (roleOfToken.get(call.token) !== role) throw new HttpError(403, `Needs the role ${role}`);
      return handler(call);
    };
}

/** Turns a handler of checked data into one of raw text. A route takes only the latter. */
function validate<Body>(isValid: (body: unknown) => body is Body) {
  return (handler: Handler<Body>): Handler =>
    (call) => {
      let body: unknown;
      try {
        body = JSON.parse(call.body);
      } catch {
        throw new HttpError(400, "The body is not JSON");
      }
      if (!isValid(body)) throw new HttpError(422, "The body has the wrong shape");
      return handler({ ...call, body });
    };
}

interface Note {
  text: string;
}

function isNote(body: unknown): body is Note {
  return typeof (body as Partial<Note> | null)?.text === "string";
}

const app = new App();
const notes: string[] = [];

@app.route("GET", "/notes")
export function listNotes() {
  return notes;
}

// The route goes on top: it registers what is below it, and a check above it would never run.
@app.route("POST", "/notes")
@requireRole("editor")
@validate(isNote)
export function addNote({ body }: Call<Note>) {
  return { count: notes.push(body.text) };
}

await once(app.server.listen(0, "127.0.0.1"), "listening");
const { port } = app.server.address() as AddressInfo;

async function send(path: string, body?: string, token?: string) {
  const method = body === undefined ? "GET" : "POST";
  const headers = new Headers(token ? { authorization: `Bearer ${token}` } : {});
  const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, headers, body });
  console.log(method, path, response.status, await response.text());
}

const note = JSON.stringify({ text: "Water the plants" });
await send("/notes", note);
await send("/notes", note, tokens.reader);
await send("/notes", "{", tokens.editor);
await send("/notes", '{ "text": 5 }', tokens.editor);
await send("/notes", " ".repeat(MAX_BODY_LENGTH + 1), tokens.editor);
await send("/notes", note, tokens.editor);
await send("/notes");
await send("/missing");
app.server.close();
