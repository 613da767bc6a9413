// What tests must do in another way on Windows.
import { spawnSync } from "node:child_process";
import { mkdirSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";

export const isWindows = process.platform === "win32";

/** Windows lets anyone link a folder, as a "junction", but a file only in Developer Mode. */
export const canLinkFiles = !isWindows;

/** The option of `project.start` for a program that `endGroup` is to stop. */
export const AS_GROUP = { detached: !isWindows };

/** Ends a program and all that it has started. npm, for one, does not pass a signal on. */
export function endGroup({ child, exit }, signal = "SIGINT") {
  if (child.exitCode !== null || child.signalCode !== null) return exit;
  if (isWindows) spawnSync("taskkill", ["/pid", String(child.pid), "/t", "/f"]);
  else process.kill(-child.pid, signal);
  return exit;
}

/** Gives the project's scripts the command `name`, as an install would. `script` is a file for Node. */
export function linkCommand(project, name, script) {
  mkdirSync(project.path("node_modules/.bin"), { recursive: true });
  const command = project.path("node_modules/.bin", name);
  if (isWindows) writeFileSync(`${command}.cmd`, `@node "${realpathSync(script)}" %*\r\n`);
  else symlinkSync(script, command);
}
