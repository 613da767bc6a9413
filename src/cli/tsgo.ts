import tsc from "./tsc.js";

export default function tsgo(args: string[]): Promise<void> {
  return tsc(args, "tsgo");
}
