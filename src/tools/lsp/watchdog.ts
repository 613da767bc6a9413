// A native server that hangs does not end, so nothing else would tell the user.
import { ResponseError } from "vscode-jsonrpc/node";
import { LSPErrorCodes, MessageType } from "vscode-languageserver-protocol";

const WARN_AFTER_SECONDS =
  Number(process.env.FNDECO_LSP_PATIENCE) > 0 ? Number(process.env.FNDECO_LSP_PATIENCE) : 20;
/** A large project takes long to load, so requests wait for much longer. */
const FAIL_AFTER_SECONDS = 6 * WARN_AFTER_SECONDS;

export class ServerSilentError extends ResponseError {
  constructor(message: string) {
    super(LSPErrorCodes.RequestFailed, message);
    // `ResponseError` resets the prototype to its own (vscode-jsonrpc, lib/common/messages.js).
    Object.setPrototypeOf(this, ServerSilentError.prototype);
  }
}

interface Host {
  show(type: MessageType, message: string): void;
  /** Called when the server answers again, after requests were failed. */
  recover(): void;
}

export class Watchdog {
  readonly #host: Host;
  /** The `reject` of each request that awaits its answer. */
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
      else if (this.#waiting.add(reject).size === 1) this.#restartTimer();
      void answer.then(resolve, reject).then(() => {
        this.#waiting.delete(reject);
        this.noteActivity();
      });
    });
  }

  /** To be called on any message from the server. */
  noteActivity(): void {
    if (this.#failure) this.#host.recover();
    this.#failure = undefined;
    this.#restartTimer();
  }

  #restartTimer(): void {
    this.#after(WARN_AFTER_SECONDS, () => {
      this.#host.show(MessageType.Warning, `${silentFor(WARN_AFTER_SECONDS)} Still waiting.`);
      this.#after(FAIL_AFTER_SECONDS - WARN_AFTER_SECONDS, () => this.#giveUp());
    });
  }

  #after(seconds: number, action: () => void): void {
    clearTimeout(this.#timer);
    // Node would fire a longer timer at once.
    const delay = Math.min(seconds * 1000, 2 ** 31 - 1);
    if (this.#waiting.size > 0) this.#timer = setTimeout(action, delay);
  }

  #giveUp(): void {
    const message = `${silentFor(FAIL_AFTER_SECONDS)} Restart the language server.`;
    this.#host.show(MessageType.Error, message);
    this.#failure = new ServerSilentError(message);
    for (const fail of this.#waiting) fail(this.#failure);
    this.#waiting.clear();
  }
}

function silentFor(seconds: number): string {
  return `TypeScript's server has not answered for ${seconds} s.`;
}
