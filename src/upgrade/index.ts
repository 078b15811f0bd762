export { isBehind, planUpgrade, type UpgradePlan } from "./plan.js";
export { READINGS, type Reading, type UpgradeRemark, type UpgradeSettings } from "./rewrite.js";
