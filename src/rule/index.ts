export { insert, move, moveInto, remove, removeItems, rename, set, type Edit } from "../json/index.js";
export { ALL_DIALECTS, between, since, until } from "../schema/index.js";
export * from "./presets.js";
export * from "./rule.js";
