import { afterEach, expect, test, vi } from "vitest";
import { Stage } from "../../src/bundle/stage.js";
import { campaign } from "./differential/campaign.js";

afterEach(() => vi.restoreAllMocks());

test("bundles of random projects keep their verdicts, anywhere and when bundled again", async () => {
  const { figures, failures } = await campaign({ seed: 1, cases: 100 });
  expect(failures).toEqual([]);
  expect(figures.bundles).toBeGreaterThan(190);
  expect(figures.withBothVerdicts).toBeGreaterThan(60);
  expect(figures.verdictsOfAjv).toBeGreaterThan(1000);
});

test("it catches a bundle whose older parts aren't upgraded", async () => {
  vi.spyOn(Stage.prototype, "apply").mockResolvedValue();
  const { failures } = await campaign({ seed: 1, cases: 100, mostFailures: 12 });
  expect(failures.map(({ fault }) => fault)).toContainEqual(expect.stringMatching(/^Hyperjump says/));
});
