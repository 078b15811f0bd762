import path from "node:path";
import { isWithin } from "../../node/paths.js";
import { readText } from "../../node/read.js";
import { dataFormatOf } from "../../syntax/data/index.js";
import { wholeNumber } from "../arguments.js";
import { defineCommand } from "../command.js";
import { findReferences } from "../discovery/schemas.js";
import { CliError } from "../errors.js";
import { TestReport } from "../testing/report.js";
import { runSuite } from "../testing/run.js";
import { StoreLayout, type Example } from "../testing/store-layout.js";
import type { Suite } from "../testing/suite.js";
import { isSurelyTestFile, looksLikeTestFile, readTestFile } from "../testing/test-file.js";
import { checkCombinations, instanceOptionsOf, VALIDATION_FLAGS } from "../validation/flags.js";
import { findData, instancesOf, type DataFile, type Instance } from "../validation/instances.js";
import { Validator } from "../validation/validator.js";
import { Workspace } from "../workspace.js";

/** The documents of a file that are test files. A glance at the text spares most data a parse. */
async function testFilesIn(
  file: DataFile,
  isTestFile: (source: Instance) => boolean,
  workspace: Workspace,
): Promise<Instance[]> {
  const sources: Instance[] = [];
  if (dataFormatOf(file.name) === "jsonl" || !/\btests["']?\s*[:=\]]/.test(readText(file.path!).text)) return sources;
  for await (const source of instancesOf(file, workspace)) if (isTestFile(source)) sources.push(source);
  return sources;
}

/** Sorts files into test files, and examples by their schema. What is neither is passed over, unless it was named. */
async function sortOut(files: readonly DataFile[], layout: StoreLayout): Promise<[Instance[], Example[][]]> {
  const { workspace } = layout;
  const sources: Instance[] = [];
  const bySchema = new Map<string, Example[]>();
  const examples = files.map((file) => layout.exampleOf(file));
  const schemaFolders = [
    ...new Set(examples.flatMap((example) => (example ? [path.dirname(example.schemaPath)] : []))),
  ];
  for (const [index, file] of files.entries()) {
    const example = examples[index];
    if (file.isStdin || file.folderError || (file.isNamed && !example)) {
      for await (const source of instancesOf(file, workspace)) sources.push(source);
      continue;
    }
    const isSchema = !example && schemaFolders.some((folder) => isWithin(folder, file.path!));
    const found = isSchema ? [] : await testFilesIn(file, example ? isSurelyTestFile : looksLikeTestFile, workspace);
    if (found.length > 0) sources.push(...found);
    else if (!example) workspace.terminal.verbose(`skipped ${file.name}: it is no test`);
    else if (bySchema.get(example.schemaPath)?.push(example) === undefined) bySchema.set(example.schemaPath, [example]);
  }
  return [sources, [...bySchema].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, group]) => group)];
}

export const command = defineCommand({
  operands: "[files, folders, globs or -]",
  flags: {
    jobs: { short: "J", value: "N", describe: "Changes nothing: tests run in one thread" },
    ...VALIDATION_FLAGS,
  },
  examples: [["", "Run every test file, and the examples in test/ and negative_test/"]],
  async run(args, terminal) {
    checkCombinations(args);
    wholeNumber("jobs", args.jobs ?? "1", 1, 4096);
    const workspace = new Workspace(args, terminal);
    const validator = new Validator(workspace, await findReferences(workspace));
    const layout = new StoreLayout(workspace);
    const files = findData(args.inputs, workspace);
    validator.findIdsAmong(files);
    const [sources, groups] = await sortOut(files, layout);
    if (sources.length + groups.length === 0) terminal.warn("found no test");

    const report = new TestReport(args, terminal);
    const run = async (suite: Suite): Promise<void> =>
      report.add(suite, await runSuite(suite, validator, instanceOptionsOf(args)));
    for (const source of sources) {
      try {
        await run(await readTestFile(source, validator));
      } catch (error) {
        if (!(error instanceof CliError)) throw error;
        report.addBroken(source, error);
      }
    }
    for (const examples of groups) await run(await layout.suiteOf(examples, validator));
    return report.finish();
  },
});
