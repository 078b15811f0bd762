// Runs `lint` and `fix` as the command does.
import type { FileResult } from "../engine/index.js";
import { oneOrListOf } from "../options/index.js";
import { Planner } from "../workspace/lint/plan.js";
import { lintSchemas, type LintRequest } from "../workspace/lint/run.js";
import type { RuleChoice } from "../workspace/options.js";
import { aSchemaInput, checkOptions, type CheckedOptions } from "./lint-options.js";
import { asOptionError, named, openTexts } from "./open-texts.js";

function choiceOf(options: CheckedOptions): RuleChoice {
  const { preset = [], only, exclude, severities, knownKeywords, knownFormats, assertFormats } = options;
  return { presets: [preset].flat(), only, exclude, severity: severities, knownKeywords, knownFormats, assertFormats };
}

function fixRequestOf({ unsafe, format }: CheckedOptions): LintRequest {
  const style = typeof format === "object" ? format : {};
  return { fix: unsafe ? "unsafe" : "safe", format: format ? { keepOrdering: false, ...style } : undefined };
}

export async function runLint(given: unknown, givenOptions: unknown, job: "lint" | "fix"): Promise<FileResult[]> {
  const notes: string[] = [];
  const schemas = [oneOrListOf(aSchemaInput)(given, "schema", notes)].flat();
  const options = checkOptions(givenOptions, notes);
  const ownRules = options.rules ?? [];
  const ruleFiles = ownRules.flatMap((rule, at) => ("check" in rule ? [] : [named(rule, `rules[${at}]`)]));
  const settings = { defaultDialect: options.defaultDialect, inlineRefs: options.inlineRefs, rules: choiceOf(options) };
  const { workspace, host, references, files } = await openTexts(schemas, options.references ?? [], settings, notes);
  for (const { uri, text, format } of ruleFiles) host.set(uri, text, format);
  try {
    const planner = new Planner(workspace, references, {
      rules: ownRules.filter((rule) => "check" in rule),
      files: ruleFiles.map(({ uri, topLevel = false }) => ({ uri, topLevel })),
    });
    const request = job === "fix" ? fixRequestOf(options) : {};
    const { results } = await lintSchemas({ files, others: [] }, await planner.inputsFor(files), planner, request);
    return results.map((result) => ({ ...result, notes: [...new Set(notes), ...result.notes] }));
  } catch (error) {
    throw asOptionError(error, workspace);
  }
}
