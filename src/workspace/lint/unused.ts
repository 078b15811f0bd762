import {
  diagnosticAt,
  locationOf,
  type Diagnostic,
  type DiagnosticKind,
  type FileReport,
  type Location,
} from "../../diagnostic/index.js";
import type { FileResult } from "../../engine/index.js";
import type { Source } from "../../syntax/index.js";
import { code, isWithin } from "../../text/index.js";
import type { Configuration } from "../config/configuration.js";
import { defaultRoot } from "../discovery/files.js";
import type { Workspace } from "../workspace.js";
import type { BaselineFile } from "./baseline-file.js";
import type { StaleEntry } from "./baseline.js";
import type { SoleUserTest } from "./follow-moves.js";
import { tryOnLookalikes } from "./lookalikes.js";
import { narrowsRules, type Planner, type Scope } from "./plan.js";
import type { Suppression } from "./suppressions.js";

/** Only the whole run can tell these findings, so no rule makes them. */
export const UNUSED_SUPPRESSION: DiagnosticKind = {
  id: "unused_suppression",
  summary: "Remove a suppression or baseline entry that hides nothing.",
  why: "It would hide the next real finding at that place. Only `--report-unused` reports it.",
  severity: "warning",
};

function unusedAt({ path, range }: Location, message: string, help = "remove it"): Diagnostic {
  return diagnosticAt(range, UNUSED_SUPPRESSION, message, { path, help });
}

const byPosition = (diagnostics: Diagnostic[]): Diagnostic[] =>
  diagnostics.sort((a, b) => a.range.start - b.range.start);

function reportsOn(uri: string, { text }: Source, diagnostics: Diagnostic[], workspace: Workspace): FileReport[] {
  if (diagnostics.length === 0) return [];
  return [{ uri, name: workspace.nameOf(uri), text, diagnostics: byPosition(diagnostics), notes: [] }];
}

/** What a run was asked to look at, and the URIs of the schemas that it found there. */
interface Coverage {
  inputs: readonly string[];
  linted: ReadonlySet<string>;
  workspace: Workspace;
}

/** Whether the run saw every file that a suppression could speak of. */
function sawAllFiles({ files }: Suppression, configuration: Configuration, coverage: Coverage): boolean {
  const { inputs, linted, workspace } = coverage;
  if (files.length > 0 && files.every((file) => linted.has(configuration.uriOf(file)))) return true;
  if (workspace.options.ignore?.length || workspace.options.extensions?.length) return false;
  const root = configuration.uriOf(configuration.options.path ?? ".");
  const places = inputs.length > 0 ? inputs.map((input) => workspace.uriOf(input)) : [defaultRoot(workspace)];
  return places.some((place) => isWithin(place, root));
}

/** `inputs` are what the run was asked to look at. */
export function soleUserTest(
  results: readonly FileResult[],
  inputs: readonly string[],
  planner: Planner,
): SoleUserTest {
  const coverage = { inputs, linted: new Set(results.map(({ uri }) => uri)), workspace: planner.workspace };
  return (configuration, index, uri) => {
    const ofEntry = planner.scopes.get(configuration)?.suppressions?.byEntry[index] ?? [];
    const isSole = (one: Suppression): boolean =>
      one.wasTried && [...one.users].every((user) => user === uri) && sawAllFiles(one, configuration, coverage);
    return ofEntry.some(({ users }) => users.has(uri)) && ofEntry.every(isSole);
  };
}

function unusedSuppressions({ configuration, suppressions }: Scope, coverage: Coverage): FileReport[] {
  if (!configuration || !suppressions) return [];
  const { uri, source } = configuration;
  const diagnostics = suppressions.byEntry
    .flat()
    .filter(({ users, wasTried }) => users.size === 0 && (wasTried || !narrowsRules(coverage.workspace)))
    .filter((suppression) => sawAllFiles(suppression, configuration, coverage))
    .map(({ at, ruleId }) => unusedAt(locationOf(at, source), `this suppression of ${code(ruleId)} hides nothing`));
  return reportsOn(uri, source, diagnostics, coverage.workspace);
}

function unusedEntries(baseline: BaselineFile, stale: readonly StaleEntry[], workspace: Workspace): FileReport[] {
  const { uri, source } = baseline;
  if (!source) return [];
  const diagnostics = stale
    .filter((entry) => entry.baseline === baseline)
    .map(({ at, name, ruleId }) => {
      const message = `${code(name)} no longer has this finding of ${code(ruleId)}`;
      return unusedAt(locationOf(at, source), message, workspace.words.updateBaseline);
    });
  return reportsOn(uri, source, diagnostics, workspace);
}

/** The results, with a finding for each `x-lint-exclude`, suppression and baseline entry that hid nothing. */
export async function withUnused(
  results: readonly FileResult[],
  inputs: readonly string[],
  planner: Planner,
  stale: readonly StaleEntry[],
): Promise<FileReport[]> {
  const { scopes, workspace } = planner;
  const ofSchemas = results.map((result) => {
    const unused = result.unusedExclusions.map((exclusion) =>
      unusedAt(exclusion, `\`x-lint-exclude\` names ${code(exclusion.ruleId)}, which finds nothing here`),
    );
    return { ...result, diagnostics: byPosition([...result.diagnostics, ...unused]) };
  });
  const coverage = { inputs, linted: new Set(results.map(({ uri }) => uri)), workspace };
  await tryOnLookalikes(inputs, coverage.linted, planner);
  const baselines = new Set(stale.map((entry) => entry.baseline));
  return [
    ...ofSchemas,
    ...[...scopes.values()].flatMap((scope) => unusedSuppressions(scope, coverage)),
    ...[...baselines].flatMap((baseline) => unusedEntries(baseline, stale, workspace)),
  ];
}
