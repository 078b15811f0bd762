import { diagnosticAt, locationOf, type Diagnostic, type DiagnosticKind, type Location } from "../diagnostic/index.js";
import type { Path } from "../json/index.js";
import type { Rule } from "../rule/index.js";
import type { Subschema } from "../schema/index.js";
import type { SyntaxFault } from "../syntax/source.js";
import { fixJudge, safetyJudge, type JudgedFix } from "./fix/judge.js";
import { lower } from "./fix/lower.js";
import { excludedIds, lintPass } from "./lint-pass.js";
import type { FileResult, LintInput } from "./result.js";
import { pathOf, type Hit, type Run, type RunFile } from "./run-file.js";

const NOWHERE: readonly Location[] = [];

const KINDS = new WeakMap<Rule, DiagnosticKind>();

/** What reports say of a rule. */
export function kindOfRule(rule: Rule): DiagnosticKind {
  let kind = KINDS.get(rule);
  if (kind) return kind;
  const { id, summary, why, severity } = rule;
  kind = {
    id,
    summary,
    why,
    severity,
    get example() {
      const { bad, fixed } = Object.values(rule.examples).find((example) => example.bad !== undefined) ?? {};
      return bad === undefined ? undefined : { bad, fixed };
    },
  };
  KINDS.set(rule, kind);
  return kind;
}

function textAfter(fix: JudgedFix, file: RunFile): Diagnostic["fixedText"] {
  return () => {
    const sources = lower(file, [fix]);
    return sources?.size === 1 ? sources.get(file)?.text : undefined;
  };
}

function diagnosticOf({ rule, node, finding }: Hit, file: RunFile): Diagnostic {
  const { source } = file;
  const { marks = "key" } = finding;
  const path = node.pathTo(finding.at);
  const { key, value } = source.locate(path);
  const whole = key ? { start: key.start, end: value.end } : value;
  return {
    kind: kindOfRule(rule),
    severity: file.input.selection.severityOf(rule, finding),
    message: finding.message,
    detail: finding.detail,
    help: finding.help,
    path,
    // A span with a path is a repeated key, whose range still has to end on the value that the path names.
    range: typeof marks === "object" && (path.length === 0 || marks.start !== key?.start) ? marks : whole,
    mark: typeof marks === "object" ? marks : marks === "key" && key ? key : value,
    also: finding.also?.map((at) => locationOf(node.pathTo(at), source)) ?? NOWHERE,
    fixable: undefined,
    fixedText: undefined,
  };
}

function unusedExclusions(file: RunFile, excluded: readonly Hit[]): FileResult["unusedExclusions"] {
  if (!file.document.hasExclusions) return [];
  const excluding = file.document.subschemas.filter((node) => node.isLinted && node.keys.includes("x-lint-exclude"));
  const used = new Map<Subschema, Set<string>>();
  for (const { node, rule } of excluded) used.set(node, (used.get(node) ?? new Set<string>()).add(rule.id));
  const isSelected = (id: unknown): id is string => file.input.selection.rules.some((rule) => rule.id === id);
  return excluding.flatMap((node) => {
    const unused = excludedIds(node).filter((id): id is string => isSelected(id) && !used.get(node)?.has(id));
    return unused.map((ruleId) => ({ ruleId, ...locationOf([...node.path, "x-lint-exclude"], file.source) }));
  });
}

function byPosition(a: Diagnostic, b: Diagnostic): number {
  return a.range.start - b.range.start || Number(a.kind.id > b.kind.id) - Number(a.kind.id < b.kind.id);
}

const entryFor = (hit: Hit): { ruleId: string; path: Path } => ({ ruleId: hit.rule.id, path: pathOf(hit) });

function healthOf({ document }: RunFile, hits: readonly Hit[]): number {
  let subschemas = 0;
  for (const node of document.subschemas) if (node.isLinted) subschemas++;
  const withFindings = new Set<Subschema>();
  for (const { node } of hits) withFindings.add(node);
  return Math.max(0, 100 - Math.floor((100 * withFindings.size) / Math.max(subschemas, 1)));
}

/** Lints a file's text as it now stands. */
export async function resultOf(file: RunFile, group: number, run: Run): Promise<FileResult> {
  const { hits, excluded, passedOver } = await lintPass(file, file.input.selection.rules, run);
  const judge = run.previewsFixes ? fixJudge(file, run) : undefined;
  const safetyOf = judge ? undefined : safetyJudge(file, run);
  const superseded = new Map<Diagnostic, { ruleId: string; path: Path }[]>();
  const diagnostics = hits.map((hit) => {
    const diagnostic = diagnosticOf(hit, file);
    const fix = judge?.(hit);
    diagnostic.fixable = safetyOf ? safetyOf(hit) : fix?.safety;
    if (fix) diagnostic.fixedText = textAfter(fix, file);
    if (hit.superseded || hit.hiders)
      superseded.set(diagnostic, [...(hit.superseded ?? []), ...(hit.hiders ?? [])].map(entryFor));
    return diagnostic;
  });
  return {
    uri: file.input.uri,
    name: file.input.name,
    input: file.input,
    text: file.source.text,
    diagnostics: diagnostics.sort(byPosition),
    health: healthOf(file, hits),
    fixed: file.fixed,
    moves: file.moves,
    group,
    passedOver: passedOver.map(entryFor),
    superseded,
    unusedExclusions: unusedExclusions(file, excluded),
    notes: [...file.notes],
  };
}

export function unreadableResult(input: LintInput, fault: SyntaxFault, group: number): FileResult {
  const diagnostics = input.selection.rules.flatMap((rule): Diagnostic[] => {
    const finding = rule.checkUnreadable?.(fault);
    if (!finding || input.suppresses?.(rule.id, [])) return [];
    const { message, help } = finding;
    return [diagnosticAt(fault.span, kindOfRule(rule), message, { help, severity: input.selection.severityOf(rule) })];
  });
  const health = diagnostics.length > 0 ? 0 : 100;
  return {
    uri: input.uri,
    name: input.name,
    input,
    text: input.text,
    isUnreadable: true,
    diagnostics,
    health,
    fixed: new Map(),
    group,
    unusedExclusions: [],
    notes: [],
  };
}
