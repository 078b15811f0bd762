import type { JsonValue } from "../json/index.js";
import { LineIndex, type Span } from "../syntax/index.js";
import type { TraceStep } from "../validate/annotations.js";
import type { Locations } from "../validate/output.js";
import type { Diagnostic } from "./diagnostic.js";
import type { Problem } from "./problem.js";

/** A text and its lines, which are only indexed if something is wrong. A line of JSON Lines is a text of its own. */
export class Excerpt {
  #lines: LineIndex | undefined;

  constructor(
    readonly text: string,
    readonly firstLine = 1,
  ) {}

  get lines(): LineIndex {
    return (this.#lines ??= new LineIndex(this.text, this.firstLine));
  }
}

/** All that a report says about one document or line of a data file. */
export interface InstanceReport {
  uri: string;
  name: string;
  /** Which one it is, as in "line 3", if the file holds several. */
  part: string | undefined;
  /** The text that all spans point into. */
  excerpt: Excerpt;
  isLine: boolean;
  isValid: boolean;
  /** Why there is no verdict. */
  problem: Problem | undefined;
  /** In the order in which validation met them. */
  diagnostics: readonly Diagnostic[];
  annotations: readonly { locations: Locations; range: Span; value: JsonValue }[];
  trace: readonly TraceStep[];
}

/** One test, run against one schema. */
export interface TestReport {
  name: string;
  target: string;
  passed: boolean;
  /** The message, if the test expected its data to fail and all of it is valid. */
  unexpectedPass: string | undefined;
  /** In milliseconds. */
  duration: number;
  /** Where it is declared. */
  uri: string;
  line(): number;
  /** What explains the verdict. A test that passed has one entry without diagnostics. */
  findings: readonly InstanceReport[];
  traces: readonly Pick<InstanceReport, "name" | "part" | "trace">[];
  problems: readonly Problem[];
}

/** The tests of one test file, or of one schema's folders. */
export interface SuiteReport {
  name: string;
  hasSeveralTargets: boolean;
  tests: readonly TestReport[];
  skipped: { reason: string; tests: readonly Pick<TestReport, "name" | "uri">[] } | undefined;
}
