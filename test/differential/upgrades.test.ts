import { expect, test } from "vitest";
import { builtInRules } from "../../rules/index.js";
import { upgradeCampaign } from "./upgrades.js";

test("an upgrade keeps the verdicts of generated schemas", { timeout: 300_000 }, async () => {
  const { failures, figures } = await upgradeCampaign({ rules: builtInRules, seed: 1, cases: 400 });
  expect(failures).toEqual([]);
  expect(figures.upgraded).toBeGreaterThan(4 * (figures.refused + figures.unusable));
  expect(figures.probesWithBothVerdicts).toBeGreaterThan(100);
  expect(Math.min(figures.verdictsOfAjv, figures.verdictsOfHyperjump)).toBeGreaterThan(1000);
});
