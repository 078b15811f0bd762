import { builtInRules } from "../../rules/index.js";
import type { FileResult } from "../engine/index.js";
import { toPointer, type Path } from "../json/index.js";
import { presetsOf, type Preset, type Rule, type Safety, type Severity } from "../rule/index.js";
import { LineIndex } from "../syntax/index.js";
import type { FixOptions, LintOptions, SchemaInput } from "./lint-options.js";
import { runLint } from "./lint-run.js";

export interface TextPosition {
  /** From 1. Columns count characters. */
  line: number;
  column: number;
  /** From 0, as `text.slice` counts. */
  offset: number;
}

export interface LintFinding {
  id: string;
  severity: Severity;
  message: string;
  help: string | undefined;
  /** The place in the schema, as tokens and as a JSON Pointer. */
  path: Path;
  pointer: string;
  /** From the key to the end of its value. `end` is exclusive. */
  start: TextPosition;
  end: TextPosition;
  /** `safe` if `fix` repairs it, `unsafe` if only `fix` with `unsafe` does. */
  fixable: Safety | undefined;
}

export interface LintResult {
  name: string;
  /** There is no finding. */
  valid: boolean;
  findings: LintFinding[];
  /** The share of subschemas without a finding, from 0 to 100. */
  health: number;
  /** Options that had no effect, checks that ran out of time or threw, and fixes that were rolled back. */
  notes: string[];
}

/** Its findings are those that remain, placed in the new text. */
export interface FixResult extends LintResult {
  text: string;
  changed: boolean;
  /** How many findings were fixed, by rule. */
  fixed: Record<string, number>;
}

export interface RuleInfo extends Pick<Rule, "id" | "summary" | "why" | "severity" | "dialects"> {
  presets: Preset[];
  fixes: Safety | undefined;
}

function lintResultOf({ input, text, diagnostics, health, notes }: FileResult): LintResult {
  const lines = new LineIndex(text);
  const positionOf = (offset: number): TextPosition => ({ ...lines.position(offset), offset });
  const findings = diagnostics.map(({ kind, severity, message, help, path, range, fixable }) => {
    const [start, end] = [positionOf(range.start), positionOf(range.end)];
    return {
      id: kind.id,
      severity: severity as Severity,
      message,
      help,
      path,
      pointer: toPointer(path),
      start,
      end,
      fixable,
    };
  });
  return { name: input.name, valid: findings.length === 0, findings, health, notes };
}

/** Lints one schema, or several that may refer to each other. */
export function lint(schema: SchemaInput, options?: LintOptions): Promise<LintResult>;
export function lint(schemas: readonly SchemaInput[], options?: LintOptions): Promise<LintResult[]>;
export async function lint(
  given: SchemaInput | readonly SchemaInput[],
  options: LintOptions = {},
): Promise<LintResult | LintResult[]> {
  const results = (await runLint(given, options, "lint")).map(lintResultOf);
  return Array.isArray(given) ? results : results[0]!;
}

/** Fixes one schema, or several that may refer to each other, and answers with the new text. */
export function fix(schema: SchemaInput, options?: FixOptions): Promise<FixResult>;
export function fix(schemas: readonly SchemaInput[], options?: FixOptions): Promise<FixResult[]>;
export async function fix(
  given: SchemaInput | readonly SchemaInput[],
  options: FixOptions = {},
): Promise<FixResult | FixResult[]> {
  const results = (await runLint(given, options, "fix")).map((result) => {
    const { text, input, fixed } = result;
    return { ...lintResultOf(result), text, changed: text !== input.text, fixed: Object.fromEntries(fixed) };
  });
  return Array.isArray(given) ? results : results[0]!;
}

/** The built-in rules, by id. */
export function listRules(): RuleInfo[] {
  return builtInRules
    .map((rule) => {
      const { id, summary, why, severity, dialects, fixes } = rule;
      return { id, summary, why, severity, dialects: [...dialects], fixes, presets: presetsOf(rule) };
    })
    .sort((a, b) => (a.id < b.id ? -1 : 1));
}
