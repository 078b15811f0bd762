export { jsonTextOf } from "./json-text.js";
export * from "./shapes.js";
