import { pass, tag } from "../lib.js";

@tag("before")
@pass
export default (name: string) => name;
