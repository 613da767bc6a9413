// A native server that hangs does not end, so nothing else would tell the user.
import { ResponseError } from "vscode-jsonrpc/node";
import { LSPErrorCodes, MessageType } from "vscode-languageserver-protocol";

/** Seconds of silence before the user is told. */
const PATIENCE =
  Number(process.env.FNDECO_LSP_PATIENCE) > 0 ? Number(process.env.FNDECO_LSP_PATIENCE) : 20;
/** A large project takes long to load, so requests wait for much longer. */
const LIMIT = 6 * PATIENCE;

export class Silence extends ResponseError {
  constructor(message: string) {
    super(LSPErrorCodes.RequestFailed, message);
    // The library's constructor sets its own.
    Object.setPrototypeOf(this, Silence.prototype);
  }
}

interface Host {
  show(type: MessageType, message: string): void;
  /** The server has spoken again, after requests were given up. */
  recover(): void;
}

export class Watchdog {
  readonly #host: Host;
  /** Each fails one request that waits. */
  readonly #waiting = new Set<(error: Error) => void>();
  #timer: NodeJS.Timeout | undefined;
  #failure: Error | undefined;

  constructor(host: Host) {
    this.#host = host;
  }

  /** The server's answer, or an error once the server has been silent for too long. */
  guard<Result>(answer: Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.#failure) reject(this.#failure);
      else if (this.#waiting.add(reject).size === 1) this.#restart();
      void answer.then(resolve, reject).then(() => {
        this.#waiting.delete(reject);
        this.hear();
      });
    });
  }

  /** Takes any sign of life. */
  hear(): void {
    if (this.#failure) this.#host.recover();
    this.#failure = undefined;
    this.#restart();
  }

  #restart(): void {
    this.#after(PATIENCE, () => {
      this.#host.show(MessageType.Warning, `${silentFor(PATIENCE)} Still waiting.`);
      this.#after(LIMIT - PATIENCE, () => this.#giveUp());
    });
  }

  #after(seconds: number, action: () => void): void {
    clearTimeout(this.#timer);
    // Node takes a longer delay for none.
    const delay = Math.min(seconds * 1000, 2 ** 31 - 1);
    if (this.#waiting.size > 0) this.#timer = setTimeout(action, delay);
  }

  #giveUp(): void {
    const message = `${silentFor(LIMIT)} Restart the language server.`;
    this.#host.show(MessageType.Error, message);
    this.#failure = new Silence(message);
    for (const fail of this.#waiting) fail(this.#failure);
    this.#waiting.clear();
  }
}

function silentFor(seconds: number): string {
  return `TypeScript's server has not answered for ${seconds} s.`;
}
