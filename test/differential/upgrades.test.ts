import { expect, test } from "vitest";
import { builtInRules } from "../../rules/index.js";
import { openApiCampaign, upgradeCampaign } from "./upgrades.js";

test("an upgrade keeps the verdicts of generated schemas", { timeout: 300_000 }, async () => {
  const { failures, figures } = await upgradeCampaign({ rules: builtInRules, seed: 1, cases: 300 });
  expect(failures).toEqual([]);
  expect(figures.upgraded).toBeGreaterThan(4 * (figures.refused + figures.unusable));
  expect(figures.probesWithBothVerdicts).toBeGreaterThan(70);
  expect(Math.min(figures.verdictsOfAjv, figures.verdictsOfHyperjump)).toBeGreaterThan(1000);
});

test("and those of generated OpenAPI descriptions", { timeout: 300_000 }, async () => {
  const { failures, figures } = await openApiCampaign({ rules: builtInRules, seed: 1, cases: 100 });
  expect(failures).toEqual([]);
  expect(figures.probesWithBothVerdicts).toBeGreaterThan(20);
});
