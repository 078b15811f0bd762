import { builtInRules } from "../../rules/index.js";
import { lintFiles, Selection, type FileResult, type LintInput, type RunOptions } from "../engine/index.js";
import { toPointer, type Path } from "../json/index.js";
import { timebox } from "../node/timebox.js";
import { isPreset, PRESETS, presetsOf, type Preset, type Rule, type Safety, type Severity } from "../rule/index.js";
import type { DialectName, DocumentInput, ProjectHost } from "../schema/index.js";
import { formatOf, LineIndex, type SchemaFormat } from "../syntax/index.js";
import { closest, isRemoteUri } from "../text/index.js";
import { dialectUriOf, documentOf, OptionError, uriOfName, type SchemaText } from "./inputs.js";
import { ownRules, type RuleDefinition, type RuleText } from "./rules.js";

export type SchemaInput = string | SchemaText;

export interface LintOptions {
  /** By default `recommended`. Several add up. */
  preset?: Preset | readonly Preset[];
  /** Runs these rules instead of the preset's. */
  only?: readonly string[];
  exclude?: readonly string[];
  severities?: Readonly<Record<string, Severity>>;
  /** Your own rules, which run beside the preset's. */
  rules?: readonly (RuleDefinition | RuleText)[];
  /** Whether `format` is an assertion in rules written as schemas. */
  assertFormats?: boolean;
  /** Schemas that references reach by name or by `$id`. Nothing is read from a disk or the network. */
  references?: readonly SchemaText[];
  /** For schemas without `$schema`: a dialect's name or a metaschema's URI. */
  defaultDialect?: DialectName | (string & {});
  knownKeywords?: readonly string[];
  knownFormats?: readonly string[];
}

export interface FixOptions extends LintOptions {
  /** Also applies the fixes that may change what a schema accepts. */
  unsafe?: boolean;
  /** Reformats after the fixes. */
  format?: boolean | { indentation?: number; keepOrdering?: boolean };
}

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
  /** Checks that ran out of time or threw, and fixes that were rolled back. */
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

function unknown(kind: string, name: string, known: readonly string[]): OptionError {
  const meant = closest(name, known);
  return new OptionError(`there is no ${kind} ${name}${meant ? `; did you mean ${meant}?` : ""}`);
}

async function selectionOf(options: LintOptions, references: readonly DocumentInput[]): Promise<Selection> {
  const { only, exclude, severities, assertFormats } = options;
  const defaultDialect = dialectUriOf(options.defaultDialect);
  const own = await ownRules(
    options.rules ?? [],
    { host: HOST, references, assertFormats, defaultDialect },
    builtInRules,
  );
  const available = [...builtInRules, ...own];
  const ids = available.map(({ id }) => id);
  const presets = [options.preset ?? []].flat();
  for (const preset of presets) if (!isPreset(preset)) throw unknown("preset", preset, PRESETS);
  for (const id of only ?? []) if (!ids.includes(id)) throw unknown("rule", id, ids);
  return new Selection(available, { presets, only, exclude, severities, include: own.map(({ id }) => id) });
}

async function run(
  given: SchemaInput | readonly SchemaInput[],
  options: LintOptions,
  changes: Pick<RunOptions, "fix" | "format">,
): Promise<FileResult[]> {
  const defaultDialect = dialectUriOf(options.defaultDialect);
  const references: DocumentInput[] = [];
  for (const [at, reference] of (options.references ?? []).entries()) {
    references.push({ ...(await documentOf(reference, `references[${at}]`)), defaultDialect });
  }
  const selection = await selectionOf(options, references);
  const settings = { knownKeywords: options.knownKeywords ?? [], knownFormats: options.knownFormats ?? [] };
  const uris = new Set<string>();
  const inputs = [given].flat().map((input, at): LintInput => {
    const { text, name: ownName, format: ownFormat }: SchemaText = typeof input === "string" ? { text: input } : input;
    if (typeof text !== "string") throw new TypeError("a schema must be given as text, or as an object with `text`");
    const format: SchemaFormat = ownFormat ?? formatOf(ownName ?? "", text);
    const name = ownName ?? `schema${at || ""}.${format}`;
    const uri = uriOfName(name);
    if (uris.size === uris.add(uri).size) throw new OptionError(`two schemas have the name ${name}`);
    return { uri, name, format, text, defaultDialect, selection, settings };
  });
  return lintFiles(inputs, { host: HOST, references, ...changes });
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
  const results = (await run(given, options, {})).map(lintResultOf);
  return Array.isArray(given) ? results : results[0]!;
}

/** Fixes one schema, or several that may refer to each other, and answers with the new text. */
export function fix(schema: SchemaInput, options?: FixOptions): Promise<FixResult>;
export function fix(schemas: readonly SchemaInput[], options?: FixOptions): Promise<FixResult[]>;
export async function fix(
  given: SchemaInput | readonly SchemaInput[],
  options: FixOptions = {},
): Promise<FixResult | FixResult[]> {
  const { indentation = 2, keepOrdering = false } = typeof options.format === "object" ? options.format : {};
  const format = options.format ? { indentation, keepOrdering } : undefined;
  const results = (await run(given, options, { fix: options.unsafe ? "unsafe" : "safe", format })).map((result) => {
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
