import { timebox } from "#timebox";
import { builtInRules } from "../../rules/index.js";
import { lintFiles, Selection, type FileResult, type LintInput, type RunOptions } from "../engine/index.js";
import { toPointer, type Path } from "../json/index.js";
import { oneOrListOf, OptionError, suggestion } from "../options/index.js";
import { presetsOf, type Preset, type Rule, type Safety, type Severity } from "../rule/index.js";
import type { DocumentInput, ProjectHost } from "../schema/index.js";
import { formatOf, LineIndex, type SchemaFormat } from "../syntax/index.js";
import { code, isRemoteUri } from "../text/index.js";
import { dialectUriOf, documentOf, uriOfName, type SchemaText } from "./inputs.js";
import {
  aSchemaInput,
  checkOptions,
  type CheckedOptions,
  type FixOptions,
  type LintOptions,
  type SchemaInput,
} from "./lint-options.js";
import { ownRules } from "./rules.js";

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

const HOST: ProjectHost = {
  timebox,
  load: async (uri) => (isRemoteUri(uri) ? undefined : { reason: "it is not among the inputs or `references`" }),
};

async function selectionOf(
  options: CheckedOptions,
  references: readonly DocumentInput[],
  notes: string[],
): Promise<Selection> {
  const { only = [], exclude = [], severities = {}, assertFormats } = options;
  const defaultDialect = dialectUriOf(options.defaultDialect);
  const own = await ownRules(
    options.rules ?? [],
    { host: HOST, references, assertFormats, defaultDialect },
    builtInRules,
  );
  const available = [...builtInRules, ...own];
  const ids = available.map(({ id }) => id);
  const presets = [options.preset ?? []].flat();
  for (const [option, named] of Object.entries({ only, exclude, severities: Object.keys(severities) })) {
    for (const id of named.filter((one) => !ids.includes(one))) {
      const message = `${code(option)} names ${code(id)}, which is no rule${suggestion(id, ids)}`;
      if (option === "only") throw new OptionError(message);
      notes.push(message);
    }
  }
  const on = Object.entries(severities).filter((entry): entry is [string, Severity] => entry[1] !== "off");
  const off = Object.keys(severities).filter((id) => severities[id] === "off" && !only.includes(id));
  const include = [...own.map(({ id }) => id), ...on.map(([id]) => id)];
  return new Selection(available, {
    presets,
    only,
    include,
    exclude: [...exclude, ...off],
    severities: Object.fromEntries(on),
  });
}

function changesOf({ unsafe, format }: CheckedOptions): Pick<RunOptions, "fix" | "format"> {
  const { indentation = 2, keepOrdering = false } = typeof format === "object" ? format : {};
  return { fix: unsafe ? "unsafe" : "safe", format: format ? { indentation, keepOrdering } : undefined };
}

async function run(givenSchemas: unknown, givenOptions: unknown, job: "lint" | "fix"): Promise<FileResult[]> {
  const notes: string[] = [];
  const given = oneOrListOf(aSchemaInput)(givenSchemas, "schema", notes);
  const options = checkOptions(givenOptions, notes);
  const defaultDialect = dialectUriOf(options.defaultDialect);
  const references: DocumentInput[] = [];
  for (const [at, reference] of (options.references ?? []).entries()) {
    references.push({ ...(await documentOf(reference, `references[${at}]`)), defaultDialect });
  }
  const selection = await selectionOf(options, references, notes);
  const settings = { knownKeywords: options.knownKeywords ?? [], knownFormats: options.knownFormats ?? [] };
  const uris = new Set<string>();
  const inputs = [given].flat().map((input, at): LintInput => {
    const { text, name: ownName, format: ownFormat }: SchemaText = typeof input === "string" ? { text: input } : input;
    const format: SchemaFormat = ownFormat ?? formatOf(ownName ?? "", text);
    const name = ownName ?? `schema${at || ""}.${format}`;
    const uri = uriOfName(name);
    if (uris.size === uris.add(uri).size) throw new OptionError(`two schemas have the name ${name}`);
    return { uri, name, format, text, defaultDialect, selection, settings };
  });
  const results = await lintFiles(inputs, { host: HOST, references, ...(job === "fix" && changesOf(options)) });
  return results.map((result) => ({ ...result, notes: [...notes, ...result.notes] }));
}

function lintResultOf({ input, text, diagnostics, health, notes }: FileResult): LintResult {
  const lines = new LineIndex(text);
  const positionOf = (offset: number): TextPosition => ({ ...lines.position(offset), offset });
  const findings = diagnostics.map(({ kind, severity, message, help, path, range, fixable }) => {
    const [start, end] = [positionOf(range.start), positionOf(range.end)];
    return { id: kind.id, severity, message, help, path, pointer: toPointer(path), start, end, fixable };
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
  const results = (await run(given, options, "lint")).map(lintResultOf);
  return Array.isArray(given) ? results : results[0]!;
}

/** Fixes one schema, or several that may refer to each other, and answers with the new text. */
export function fix(schema: SchemaInput, options?: FixOptions): Promise<FixResult>;
export function fix(schemas: readonly SchemaInput[], options?: FixOptions): Promise<FixResult[]>;
export async function fix(
  given: SchemaInput | readonly SchemaInput[],
  options: FixOptions = {},
): Promise<FixResult | FixResult[]> {
  const results = (await run(given, options, "fix")).map((result) => {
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
