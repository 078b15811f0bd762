import { expect, test } from "vitest";
import { builtInRules } from "../../rules/index.js";
import { embeddedCampaign } from "./embedded.js";

const { SEED = 1, RUNS = 200 } = process.env;

test("no fix breaks a promise in generated API descriptions", { timeout: 1_800_000 }, async () => {
  const { failures, figures } = await embeddedCampaign({
    rules: builtInRules,
    seed: Number(SEED),
    cases: Number(RUNS),
  });
  expect(failures).toEqual([]);
  for (const [format, { fixedTexts, probesWithBothVerdicts }] of Object.entries(figures)) {
    expect(fixedTexts, format).toBeGreaterThan(RUNS / 20);
    expect(probesWithBothVerdicts, format).toBeGreaterThan(RUNS / 40);
  }
});

test("a fix that drops `nullable` is caught", async () => {
  const fix = { safety: "safe", edits: [{ kind: "remove", path: ["nullable"] }] };
  const unsound = {
    ...builtInRules.find(({ id }) => id === "duplicate_enum_values"),
    keywords: ["nullable"],
    check: () => [{ at: ["nullable"], message: "it looks idle", fix }],
    examples: { nullable: { bad: `{ "type": ["string", "null"] }`, fixed: "{}" } },
  };
  const { failures } = await embeddedCampaign({ rules: [unsound], seed: 1, cases: 40 });
  expect(failures.join("\n")).toMatch(/changes its verdict on null/);
});
