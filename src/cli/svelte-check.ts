export { runSvelteCheck as default } from "../tools/svelte-check/index.js";
