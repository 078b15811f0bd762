export * from "./change.js";
export { compareSchemas } from "./compare.js";
