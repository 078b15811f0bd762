export * from "./direct-check.js";
export * from "./violation-words.js";
export * from "./violation.js";
