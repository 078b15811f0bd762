export { processIo } from "../host/stdio.js";
export { main } from "./main.js";
