import {
  diagnosticAt,
  FILE_START,
  type InstanceReport,
  type SuiteReport,
  type TestReport,
} from "../../diagnostic/index.js";
import { LIMITS } from "../../json/index.js";
import type { InstanceOptions } from "../../validate/validate-instance.js";
import { dataKind, reportOf, reportWith } from "../data/diagnostics.js";
import type { Instance } from "../data/instances.js";
import type { Outcome, Validator } from "../data/validator.js";
import type { Workspace } from "../workspace.js";
import type { Suite, Test } from "./suite.js";

const UNEXPECTED_PASS = "the data is valid, but the test expects it to fail";

interface Judged {
  instance: Instance;
  outcome: Outcome;
}

const isWrong = ({ kind }: Outcome, { valid }: Test): boolean => kind === "error" || (valid && kind === "invalid");

function findingsOf(test: Test, passed: boolean, judged: readonly Judged[], workspace: Workspace): InstanceReport[] {
  const home = test.declared?.instance ?? judged[0]?.instance;
  if (passed) return home ? [reportWith(home, [])] : [];
  const wrong = judged.filter(({ outcome }) => isWrong(outcome, test));
  if (wrong.length > 0 || !home) return wrong.map(({ instance, outcome }) => reportOf(instance, outcome, workspace));
  return [
    reportWith(home, [diagnosticAt(test.declared?.span ?? FILE_START, dataKind("failed_test"), UNEXPECTED_PASS)]),
  ];
}

/** Data that doesn't parse fails its test, whichever verdict that expects. */
async function runTest(
  test: Test,
  target: Suite["targets"][number],
  validator: Validator,
  options: InstanceOptions,
): Promise<TestReport> {
  const started = Date.now();
  const judged: Judged[] = [];
  const kinds = new Set<Outcome["kind"]>();
  for await (const instance of test.instances()) {
    const outcome = await validator.judge(instance, target.schema, options);
    validator.warnAbout(instance, outcome);
    // Of the lines of a long file, only those are kept that a report can show.
    const isShown = options.trace || (isWrong(outcome, test) && judged.length < LIMITS.shownErrors);
    if (isShown || !kinds.has(outcome.kind)) judged.push({ instance, outcome });
    kinds.add(outcome.kind);
  }
  const passed = !kinds.has("error") && kinds.has("invalid") !== test.valid;
  const { name, uri, declared } = test;
  return {
    name,
    target: target.uri,
    passed,
    unexpectedPass: passed || kinds.has("error") || kinds.has("invalid") ? undefined : UNEXPECTED_PASS,
    duration: Date.now() - started,
    uri,
    line: () => (declared ? declared.instance.excerpt.lines.lineAt(declared.span.start) : 1),
    findings: findingsOf(test, passed, judged, validator.workspace),
    traces: judged.flatMap(({ instance: { file, part }, outcome }) =>
      outcome.kind === "error" ? [] : [{ name: file.name, part, trace: outcome.trace }],
    ),
    problems: judged.flatMap(({ outcome }) => (outcome.kind === "error" ? [outcome.error] : [])),
  };
}

/** Runs each test against each target. */
export async function runSuite(suite: Suite, validator: Validator, options: InstanceOptions): Promise<SuiteReport> {
  const { name, targets, skipped, reading } = suite;
  const tests: TestReport[] = [];
  for (const target of targets) {
    for (const test of suite.tests) {
      tests.push(await runTest(test, target, validator, { ...options, ...reading, fast: !test.valid }));
    }
  }
  const skippedTests = skipped === undefined ? undefined : { reason: skipped, tests: suite.tests };
  return { name, hasSeveralTargets: targets.length > 1, tests, skipped: skippedTests };
}
