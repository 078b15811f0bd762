export * from "./diagnostic.js";
export * from "./problem.js";
