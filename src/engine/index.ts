export { checkExamples } from "./examples.js";
export { formatSchema, type FormatOptions } from "./format.js";
export * from "./result.js";
export * from "./run.js";
export * from "./selection.js";
export * from "./timings.js";
