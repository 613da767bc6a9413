import { once } from "node:events";
import { createServer } from "node:net";
import { eventually } from "../../hosts/support/build.js";

/** For a server that takes port 0 for "use the default". */
export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return String(port);
}

/** Waits until a started program prints its address. `ask` gives `{ status, headers, text }`. */
export async function listening(running) {
  const stop = () => (running.child.kill(), running.exit);
  const url = await eventually(() => running.output.match(/http:\/\/127\.0\.0\.1:\d+/)[0]).catch(
    async () => {
      await stop();
      throw new Error(`No address in:\n${running.output}`);
    },
  );
  async function ask(path, init) {
    const response = await fetch(url + path, { redirect: "manual", ...init });
    return { status: response.status, headers: response.headers, text: await response.text() };
  }
  return { url, ask, stop, output: () => running.output };
}
