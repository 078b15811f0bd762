import { syntaxProblem, type Problem } from "../diagnostic/index.js";
import { formatSchema } from "../engine/index.js";
import { SyntaxFault } from "../syntax/index.js";
import type { Change } from "./changes.js";
import { styleFinder, type StyleChoice } from "./config/style.js";
import type { SelectedSchemas } from "./discovery/changed.js";
import type { SchemaFile } from "./discovery/schemas.js";
import type { Workspace } from "./workspace.js";

export interface Formatted {
  /** One for every file, be its text new or not. */
  texts: Change[];
  failures: { file: SchemaFile; problem: Problem }[];
}

/** Formats each schema on its own, in memory. A file that can't be formatted keeps its text. */
export async function formatFiles(
  files: readonly SchemaFile[],
  choice: StyleChoice,
  workspace: Workspace,
  fragments?: SelectedSchemas["fragments"],
): Promise<Formatted> {
  const { log } = workspace;
  const styleFor = styleFinder(choice, workspace);
  const formatted: Formatted = { texts: [], failures: [] };
  for (const [done, file] of files.entries()) {
    log.progress("Formatting", done, files.length);
    const style = await styleFor(file.uri);
    if (!style) {
      formatted.texts.push({ file, text: file.text });
      continue;
    }
    // A path or a response in a file of its own has no keywords to order.
    const isPart = fragments?.get(file.uri)?.roots.every(({ path }) => path.length > 0) === true;
    const input = { ...file, defaultDialect: workspace.defaultDialectOf(file.uri) };
    const text = await formatSchema(input, isPart ? { ...style, keepOrdering: true } : style);
    if (text instanceof SyntaxFault) {
      formatted.failures.push({ file, problem: syntaxProblem({ uri: file.uri, text: file.text }, text) });
    } else log.verbose(`${file.name}: ${text === file.text ? "formatted already" : "not formatted yet"}`);
    formatted.texts.push({ file, text: text instanceof SyntaxFault ? file.text : text });
  }
  return formatted;
}
