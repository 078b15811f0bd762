export { processIo } from "../node/stdio.js";
export { main } from "./main.js";
