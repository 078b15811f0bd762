import { afterEach, expect, test, vi } from "vitest";
import { Layouts } from "../../src/reason/witness/layout.js";
import { Slots } from "../../src/reason/witness/slots.js";
import { campaign } from "./differential/campaign.js";

afterEach(() => vi.restoreAllMocks());

test("Ajv and Hyperjump pass every witness, and nothing that was called unsatisfiable", async () => {
  const { figures, failures } = await campaign({ seed: 1, cases: 150 });
  expect(failures).toEqual([]);
  expect(figures.witness).toBeGreaterThan(100);
  expect(figures.unsatisfiable).toBeGreaterThan(150);
  expect(figures.checkedByAjv).toBeGreaterThan(300);
  expect(figures.unknown).toBeLessThan(16);
});

test("it catches a search that forgets the properties that no schema names", async () => {
  const { granting } = Slots.prototype as { granting: (...args: unknown[]) => Iterable<{ name: string }> };
  vi.spyOn(Slots.prototype, "granting").mockImplementation(function* (...args) {
    for (const slot of granting.apply(this, args)) {
      if (this.demandsOn(slot.name).length === 0) return;
      yield slot;
    }
  });
  const { failures } = await campaign({ seed: 1, cases: 200, mostFailures: 1 });
  expect(failures[0]?.fault).toMatch(/^called unsatisfiable, but Hyperjump takes \{/);
});

test("it catches a search that tries only arrays of one item", async () => {
  const { find } = Layouts.prototype as { find: (...args: unknown[]) => unknown[] | undefined };
  vi.spyOn(Layouts.prototype, "find").mockImplementation(function (...args) {
    const layout = find.apply(this, args);
    return layout?.length > 1 ? undefined : layout;
  });
  const { failures } = await campaign({ seed: 1, cases: 200, mostFailures: 1 });
  expect(failures[0]?.fault).toMatch(/^called unsatisfiable, but Hyperjump takes \[/);
});
