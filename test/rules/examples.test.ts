import path from "node:path";
import { parse } from "jsonc-parser";
import { describe, expect, test } from "vitest";
import { parse as parseYaml } from "yaml";
import { builtInRules } from "../../rules/index.js";
import { ruleFiles } from "../../scripts/index-rules.js";
import { presetsOf } from "../../src/rule/presets.js";
import { defaultDialectOf, faultOfExample, runExample } from "../../src/engine/examples.js";
import { timebox } from "../../src/node/timebox.js";
import { probesFor } from "../support/probes.js";
import { ajvVerdicts, hyperjumpVerdicts } from "../support/validators.js";

const options = { host: { timebox }, others: builtInRules, exactText: true };
const ids = builtInRules.map(({ id }) => id);

test("each rule's file is named after its id", () => {
  expect(ruleFiles().map((file) => path.basename(file, ".ts").replaceAll("-", "_"))).toEqual(ids);
});

async function expectSameVerdicts(rule, example) {
  const read = (text) => (example.name?.endsWith(".yaml") ? parseYaml(text, { uniqueKeys: false }) : parse(text));
  const [before, after] = [read(example.bad), read(example.fixed)];
  const instances = probesFor(before);
  const dialect = defaultDialectOf(rule, example) ?? "http://json-schema.org/draft-07/schema#";
  for (const verdicts of [ajvVerdicts, hyperjumpVerdicts]) {
    const wanted = await verdicts(before, dialect, instances);
    if (wanted) expect(await verdicts(after, dialect, instances), verdicts.name).toEqual(wanted);
  }
}

describe.each(builtInRules.map((rule) => [rule.id, rule]))("%s", (_, rule) => {
  const examples = Object.values(rule.examples);

  test("has examples that bear out what it declares", () => {
    expect(examples.some(({ bad }) => bad !== undefined)).toBe(true);
    expect(examples.some(({ good }) => good !== undefined)).toBe(true);
    const fixes = examples.filter(({ fixed }) => fixed !== undefined).map(({ unsafe }) => (unsafe ? "unsafe" : "safe"));
    expect(rule.fixes).toBe(fixes.includes("safe") ? "safe" : fixes[0]);
    expect(presetsOf(rule)).not.toEqual([]);
    expect(rule.summary).toMatch(/\.$/);
  });

  test.each(Object.entries(rule.examples))("%s", async (_, example) => {
    expect(await faultOfExample(rule, example, options)).toBeUndefined();
    if (example.bad === undefined) return;
    for (const { message } of (await runExample(rule, example, example.bad, undefined, options)).diagnostics) {
      expect(message).not.toMatch(/undefined|\[object|\.$/);
    }
    if (example.fixed !== undefined && !example.unsafe) await expectSameVerdicts(rule, example);
  });
});
