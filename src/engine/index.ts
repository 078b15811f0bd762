export { checkExamples } from "./examples.js";
export { formatSchema, type FormatOptions } from "./format.js";
export { referredNames } from "./lone-files.js";
export * from "./result.js";
export * from "./run.js";
export type { RunOptions } from "./run-file.js";
export * from "./selection.js";
export * from "./timings.js";
