import { addTo } from "../../collections/maps.js";
import { diagnosticAt, Problem, type InstanceReport, type SuiteReport } from "../../diagnostic/index.js";
import { dataFormatOf } from "../../syntax/data/format-of.js";
import { isWithin, parentOf } from "../../text/index.js";
import type { InstanceOptions } from "../../validate/validate-instance.js";
import { dataKind, reportWith } from "../data/diagnostics.js";
import { findData, instancesOf, type DataFile, type Instance } from "../data/instances.js";
import type { Validator } from "../data/validator.js";
import type { Workspace } from "../workspace.js";
import { runSuite } from "./run.js";
import { StoreLayout, type StoreExample } from "./store-layout.js";
import { isSurelyTestFile, looksLikeTestFile, readTestFile } from "./test-file.js";

/** The documents of a file that are test files. A glance at the text spares most data a parse. */
async function testFilesIn(
  file: DataFile,
  isTestFile: (source: Instance) => boolean,
  workspace: Workspace,
): Promise<Instance[]> {
  const sources: Instance[] = [];
  if (dataFormatOf(file.name) === "jsonl" || !/\btests["']?\s*[:=\]]/.test(workspace.host.readText(file.uri).text))
    return sources;
  for await (const source of instancesOf(file, workspace)) if (isTestFile(source)) sources.push(source);
  return sources;
}

/** Sorts files into test files, and examples by their schema. What is neither is passed over, unless it was named. */
async function sortOut(files: readonly DataFile[], layout: StoreLayout): Promise<[Instance[], StoreExample[][]]> {
  const { workspace } = layout;
  const sources: Instance[] = [];
  const bySchema = new Map<string, StoreExample[]>();
  const examples = files.map((file) => layout.exampleOf(file));
  const schemaFolders = [...new Set(examples.flatMap((example) => (example ? [parentOf(example.schemaUri)] : [])))];
  for (const [index, file] of files.entries()) {
    const example = examples[index];
    if (file.isStdin || file.folderError || (file.isNamed && !example)) {
      for await (const source of instancesOf(file, workspace)) sources.push(source);
      continue;
    }
    const isSchema = !example && schemaFolders.some((folder) => isWithin(folder, file.uri));
    const found = isSchema ? [] : await testFilesIn(file, example ? isSurelyTestFile : looksLikeTestFile, workspace);
    if (found.length > 0) sources.push(...found);
    else if (!example) workspace.log.verbose(`skipped ${file.name}: it is no test`);
    else addTo(bySchema, example.schemaUri, example);
  }
  return [sources, [...bySchema].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, group]) => group)];
}

export interface TestListener {
  add(suite: SuiteReport): void;
  /** A test file that can't be run. */
  addBroken(report: InstanceReport, problem: Problem): void;
}

function brokenReport(source: Instance, { message, help, place }: Problem): InstanceReport {
  const { file, excerpt, format } = source;
  const line = format === "jsonl" ? excerpt.firstLine : (place?.uri === file.uri && place.line) || 1;
  return reportWith(source, [diagnosticAt(excerpt.lines.lineSpan(line), dataKind("failed_test"), message, { help })]);
}

/** Runs the test files among the inputs, and the examples that are laid out as SchemaStore's. */
export async function runTests(
  inputs: readonly string[],
  validator: Validator,
  options: InstanceOptions,
  listener: TestListener,
): Promise<void> {
  const { workspace } = validator;
  const layout = new StoreLayout(workspace);
  const files = findData(inputs, workspace);
  validator.findIdsAmong(files);
  const [sources, groups] = await sortOut(files, layout);
  if (sources.length + groups.length === 0) workspace.log.warn("found no test");
  for (const source of sources) {
    try {
      listener.add(await runSuite(await readTestFile(source, validator), validator, options));
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      listener.addBroken(brokenReport(source, error), error);
    }
  }
  for (const examples of groups)
    listener.add(await runSuite(await layout.suiteOf(examples, validator), validator, options));
}
