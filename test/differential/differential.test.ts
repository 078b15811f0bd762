import { describe, expect, test } from "vitest";
import { builtInRules } from "../../rules/index.js";
import { campaign, describeFailure } from "./campaign.js";
import { caseMaker } from "./cases.js";
import { shrink } from "./shrink.js";
import { trial } from "./trial.js";
import { UNSOUND } from "./unsound-rules.js";

test("no fix breaks a promise on generated schemas", { timeout: 600_000 }, async () => {
  const { failures, unexercised, figures } = await campaign({ rules: builtInRules, seed: 1, cases: 700 });
  expect(failures.map(describeFailure)).toEqual([]);

  // Neither validator loads draft-03. The examples test holds each rule to a safe example if it claims a safe fix.
  const isLoadable = (id) => builtInRules.find((rule) => rule.id === id).dialects.some((name) => name !== "draft-03");
  expect(unexercised.filter(isLoadable)).toEqual([]);

  // A generator that drifts into schemas which accept all or nothing would pass without showing anything.
  expect(figures.probesWithBothVerdicts).toBeGreaterThan(figures.probes / 2);
  expect(figures.verdictsOfHyperjump).toBeGreaterThan(10 * figures.cases);
  expect(figures.strictCases).toBeGreaterThan(10);
  expect(figures.excusedCases).toBeLessThan(figures.cases / 50);
});

describe("an unsound rule is caught, and its case is cut down", () => {
  test.each(Object.entries(UNSOUND))("%s", async (_, { rule, shows }) => {
    const rules = [rule];
    const caseAt = caseMaker(rules);
    expect((await trial(caseAt(1, 0), rules)).fault, "its own example").toBeUndefined();
    for (let index = 1; index < 3000; index++) {
      const { fault } = await trial(caseAt(1, index), rules);
      if (!fault || !shows(fault)) continue;
      const { testCase } = await shrink(caseAt(1, index), fault, rules);
      return expect(JSON.stringify(testCase.files).length).toBeLessThan(300);
    }
    expect.unreachable("no case exposed it");
  });
});
