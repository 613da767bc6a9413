export { runVueTsc as default } from "../tools/vue-tsc/index.js";
