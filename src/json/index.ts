export * from "./edit.js";
export * from "./equality.js";
export * from "./gap-buffer.js";
export * from "./limits.js";
export * from "./number.js";
export * from "./pointer.js";
export * from "./value.js";
export * from "./unknown-value.js";
