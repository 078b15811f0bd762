export * from "./presets.js";
export * from "./rule.js";
