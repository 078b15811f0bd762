export { isBehind, planUpgrade, type UpgradePlan } from "./plan.js";
export { READINGS, type Reading } from "../schema/dialect/ajv-reading.js";
export type { UpgradeRemark, UpgradeSettings } from "./rewrite.js";
export { changeOfMeaning, metaschemaRefusals } from "./guards.js";
export { TARGET_NAMES, targetNamed, type TargetName } from "./targets.js";
