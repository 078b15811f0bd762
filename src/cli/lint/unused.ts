import path from "node:path";
import type { Diagnostic, Location } from "../../diagnostic/index.js";
import { Selection, type FileResult } from "../../engine/index.js";
import type { Path } from "../../json/index.js";
import { isWithin, uriOf } from "../../node/paths.js";
import type { Rule } from "../../rule/index.js";
import { ALL_DIALECTS } from "../../schema/index.js";
import type { Source } from "../../syntax/index.js";
import { code } from "../../text/index.js";
import type { Configuration } from "../config/configuration.js";
import { defaultInputs } from "../discovery/files.js";
import type { StaleEntry } from "./baseline.js";
import { narrowsRules } from "./flags.js";
import type { Planner } from "./plan.js";
import type { Suppression } from "./suppressions.js";

/** Only the whole run can tell these findings, so the rule is here to name them in reports and checks nothing. */
export const unusedSuppression: Rule = {
  id: "unused_suppression",
  summary: "Remove a suppression or baseline entry that hides nothing.",
  why: "It would hide the next real finding at that place. Only `--report-unused` reports it.",
  severity: "warning",
  presets: [],
  dialects: ALL_DIALECTS,
  check: () => [],
  examples: {},
};

function diagnostic({ path: at, range }: Location, message: string, help: string): Diagnostic {
  const rule = unusedSuppression;
  return {
    kind: rule,
    severity: rule.severity,
    path: at,
    range,
    mark: range,
    message,
    help,
    also: [],
    fixable: undefined,
    fixedText: undefined,
  };
}

function locationIn(source: Source, at: Path): Location {
  const { key, value } = source.locate(at);
  return { path: at, range: { start: (key ?? value).start, end: value.end } };
}

const byPosition = (diagnostics: Diagnostic[]): Diagnostic[] =>
  diagnostics.sort((a, b) => a.range.start - b.range.start);

/** Findings in a file that is no schema, in the form that reporters take. */
function resultsIn(file: string, { text }: Source, diagnostics: Diagnostic[], planner: Planner): FileResult[] {
  if (diagnostics.length === 0) return [];
  const name = planner.workspace.terminal.nameOf(file);
  const input = { uri: uriOf(file), name, format: "json" as const, text, selection: new Selection([]) };
  return [
    {
      uri: input.uri,
      name,
      input,
      text,
      diagnostics: byPosition(diagnostics),
      health: 100,
      fixed: new Map(),
      group: -1,
      unusedExclusions: [],
      notes: [],
    },
  ];
}

/** Whether the run saw every file that a suppression could speak of. */
function sawAllFiles(
  suppression: Suppression,
  configuration: Configuration,
  planner: Planner,
  linted: Set<string>,
): boolean {
  const { args, workspace } = planner;
  const { files } = suppression;
  if (files.length > 0 && files.every((file) => linted.has(uriOf(configuration.pathTo(file))))) return true;
  if (args.ignore.length > 0 || args.extension.length > 0) return false;
  const root = configuration.pathTo(configuration.options.path ?? ".");
  const inputs = args.inputs.length > 0 ? args.inputs : defaultInputs(workspace);
  return inputs.some((input) => isWithin(path.resolve(workspace.cwd, input), root));
}

/** The results, with a finding for each `x-lint-exclude`, suppression and baseline entry that hid nothing. */
export function withUnused(
  results: readonly FileResult[],
  planner: Planner,
  stale: readonly StaleEntry[],
): FileResult[] {
  const all = results.map((result) => {
    const unused = result.unusedExclusions.map((exclusion) => {
      return diagnostic(
        exclusion,
        `\`x-lint-exclude\` names ${code(exclusion.ruleId)}, which finds nothing here`,
        "remove it",
      );
    });
    return { ...result, diagnostics: byPosition([...result.diagnostics, ...unused]) };
  });

  const linted = new Set(results.map(({ input }) => input.uri));
  for (const { configuration, suppressions } of planner.scopes.values()) {
    if (!configuration) continue;
    const diagnostics = suppressions
      .filter(({ wasUsed, wasTried }) => !wasUsed && (wasTried || !narrowsRules(planner.args)))
      .filter((suppression) => sawAllFiles(suppression, configuration, planner, linted))
      .map(({ at, ruleId }) => {
        return diagnostic(
          locationIn(configuration.source, at),
          `this suppression of ${code(ruleId)} hides nothing`,
          "remove it",
        );
      });
    all.push(...resultsIn(configuration.file, configuration.source, diagnostics, planner));
  }

  for (const baseline of new Set(stale.map((entry) => entry.baseline))) {
    const { source } = baseline;
    if (!source) continue;
    const diagnostics = stale
      .filter((entry) => entry.baseline === baseline)
      .map(({ at, name, ruleId }) => {
        const message = `${code(name)} no longer has this finding of ${code(ruleId)}`;
        return diagnostic(locationIn(source, at), message, "run with `--update-baseline`");
      });
    all.push(...resultsIn(baseline.path, source, diagnostics, planner));
  }
  return all;
}
