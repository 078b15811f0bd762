// Runs `lint` and `fix` as the command does, in a workspace that holds only what the caller gave.
import { timebox } from "#timebox";
import { Problem, SILENT, syntaxProblem } from "../diagnostic/index.js";
import type { FileResult } from "../engine/index.js";
import { oneOrListOf, OptionError } from "../options/index.js";
import type { DocumentInput } from "../schema/index.js";
import { formatOf, SyntaxFault } from "../syntax/index.js";
import type { SchemaFile } from "../workspace/discovery/schemas.js";
import { parseText, readParsed } from "../workspace/file-text.js";
import { Planner } from "../workspace/lint/plan.js";
import { lintSchemas, type LintRequest } from "../workspace/lint/run.js";
import { MemoryHost } from "../workspace/memory-host.js";
import type { RuleChoice } from "../workspace/options.js";
import { Workspace } from "../workspace/workspace.js";
import { FOLDER, uriOfName, type SchemaText } from "./inputs.js";
import { aSchemaInput, checkOptions, type CheckedOptions, type SchemaInput } from "./lint-options.js";

type Named<T extends SchemaText> = T & { name: string; uri: string };

function named<T extends SchemaText>(given: T, fallback: string): Named<T> {
  const name = given.name ?? fallback;
  return { ...given, name, uri: uriOfName(name), format: given.format ?? formatOf(given.name ?? "", given.text) };
}

function namedSchemas(given: readonly SchemaInput[]): Named<SchemaText>[] {
  const uris = new Set<string>();
  return given.map((input, at) => {
    const own: SchemaText = typeof input === "string" ? { text: input } : input;
    const schema = named(own, `schema${at || ""}.${own.format ?? formatOf("", own.text)}`);
    if (uris.has(schema.uri)) throw new OptionError(`two schemas have the name ${schema.name}`);
    uris.add(schema.uri);
    return schema;
  });
}

function choiceOf(options: CheckedOptions): RuleChoice {
  const { preset = [], only, exclude, severities, knownKeywords, knownFormats, assertFormats } = options;
  return { presets: [preset].flat(), only, exclude, severity: severities, knownKeywords, knownFormats, assertFormats };
}

function fixRequestOf({ unsafe, format }: CheckedOptions): LintRequest {
  const style = typeof format === "object" ? format : {};
  return { fix: unsafe ? "unsafe" : "safe", format: format ? { keepOrdering: false, ...style } : undefined };
}

const withHelp = (message: string, help: string | undefined): string => (help ? `${message}; ${help}` : message);

async function referenceAt(uri: string, workspace: Workspace): Promise<DocumentInput> {
  const file = await readParsed(workspace.host, uri);
  if (file.parsed instanceof SyntaxFault) throw syntaxProblem(file, file.parsed);
  return { uri, value: file.parsed.value, defaultDialect: workspace.defaultDialectOf(uri) };
}

export async function runLint(given: unknown, givenOptions: unknown, job: "lint" | "fix"): Promise<FileResult[]> {
  const notes: string[] = [];
  const schemas = namedSchemas([oneOrListOf(aSchemaInput)(given, "schema", notes)].flat());
  const options = checkOptions(givenOptions, notes);
  const references = (options.references ?? []).map((reference, at) => named(reference, `references[${at}]`));
  const ownRules = options.rules ?? [];
  const ruleFiles = ownRules.flatMap((rule, at) => ("check" in rule ? [] : [named(rule, `rules[${at}]`)]));

  const warn = (message: string, help?: string): void => void notes.push(withHelp(message, help));
  const host = new MemoryHost({ timebox, log: { ...SILENT, warn } });
  for (const { uri, text, format } of [...references, ...schemas, ...ruleFiles]) host.set(uri, text, format);
  const ownFiles = ruleFiles.map(({ uri, topLevel = false }) => ({ uri, topLevel }));

  let workspace: Workspace | undefined;
  try {
    const [{ defaultDialect }, rules] = [options, choiceOf(options)];
    const words = { listRules: "`listRules()` lists the rules" };
    workspace = new Workspace(host, { folder: FOLDER, configuration: false, defaultDialect, rules, words });
    const documents: DocumentInput[] = [];
    for (const { uri } of references) documents.push(await referenceAt(uri, workspace));
    const files: SchemaFile[] = [];
    for (const { uri, name, text, format } of schemas) {
      const file = await parseText(uri, { text, format, encoding: "utf-8" });
      files.push({ ...file, name, isStdin: false, parsedSoFar: file.parsed });
    }
    const planner = new Planner(workspace, documents, {
      rules: ownRules.filter((rule) => "check" in rule),
      files: ownFiles,
    });
    const request = job === "fix" ? fixRequestOf(options) : {};
    const { results } = await lintSchemas({ files, others: [] }, await planner.inputsFor(files), planner, request);
    return results.map((result) => ({ ...result, notes: [...new Set(notes), ...result.notes] }));
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    throw new OptionError(withHelp(workspace?.placed(error) ?? error.message, error.help));
  }
}
