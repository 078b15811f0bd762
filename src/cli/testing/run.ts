import { LIMITS } from "../../json/index.js";
import type { InstanceOptions } from "../../validate/validate-instance.js";
import type { Instance } from "../validation/instances.js";
import type { Outcome, Validator } from "../validation/validator.js";
import type { Suite, Test } from "./suite.js";

export interface TestResult {
  test: Test;
  target: string;
  passed: boolean;
  /** In milliseconds. */
  duration: number;
  judged: { instance: Instance; outcome: Outcome }[];
}

/** Runs each test against each target. Data that doesn't parse fails its test, whichever verdict that expects. */
export async function runSuite(suite: Suite, validator: Validator, options: InstanceOptions): Promise<TestResult[]> {
  const results: TestResult[] = [];
  for (const { uri, schema } of suite.targets) {
    for (const test of suite.tests) {
      const started = Date.now();
      const settings = { ...options, ...suite.reading, fast: !test.valid };
      const judged: TestResult["judged"] = [];
      const kinds = new Set<Outcome["kind"]>();
      for await (const instance of test.instances()) {
        const outcome = await validator.judge(instance, schema, settings);
        // Of the lines of a long file, only those are kept that a report can show.
        const isWrong = outcome.kind === "error" || (test.valid && outcome.kind === "invalid");
        if (!kinds.has(outcome.kind) || options.trace || (isWrong && judged.length < LIMITS.shownErrors))
          judged.push({ instance, outcome });
        kinds.add(outcome.kind);
      }
      const passed = !kinds.has("error") && kinds.has("invalid") !== test.valid;
      results.push({ test, target: uri, passed, duration: Date.now() - started, judged });
    }
  }
  return results;
}
