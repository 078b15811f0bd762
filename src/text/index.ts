export * from "./file-uri.js";
export * from "./suggest.js";
export * from "./uri.js";
export * from "./words.js";
