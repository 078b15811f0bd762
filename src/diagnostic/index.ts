export * from "./compat-report.js";
export * from "./diagnostic.js";
export * from "./instance-report.js";
export * from "./log.js";
export * from "./problem.js";
export * from "./stdin.js";
