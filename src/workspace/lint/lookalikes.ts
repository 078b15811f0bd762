// The first release linted data that looks like a schema, so its users wrote suppressions for such files.
import { lintFiles } from "../../engine/index.js";
import { SyntaxFault } from "../../syntax/index.js";
import { findInputs } from "../discovery/files.js";
import { isBrokenSchema, recognise, whyPlainlyData } from "../discovery/recognise.js";
import { SCHEMA_EXTENSIONS, schemaFileOf, type SchemaFile } from "../discovery/schemas.js";
import type { Planner } from "./plan.js";

function looksLikeSchema({ uri, text, parsed }: SchemaFile): boolean {
  if (parsed instanceof SyntaxFault) return isBrokenSchema(uri, text);
  const { kind } = recognise(uri, parsed.value);
  return kind === "schema" || kind === "likely";
}

/** Lints those that the run passed over, only to learn which of the unused suppressions hide something in them. */
export async function tryOnLookalikes(
  inputs: readonly string[],
  linted: ReadonlySet<string>,
  planner: Planner,
): Promise<void> {
  const { workspace, scopes, references } = planner;
  const unused = [...scopes.values()].flatMap(({ suppressions }) => suppressions?.unusedTest() ?? []);
  if (unused.length === 0) return;
  const lookalikes = [];
  for (const { uri } of findInputs(inputs, workspace, { extensions: SCHEMA_EXTENSIONS, onSkip() {} })) {
    if (linted.has(uri) || !unused.some((matches) => matches(uri))) continue;
    const read = workspace.host.readText(uri);
    const file = whyPlainlyData(uri, read.text) ? undefined : await schemaFileOf(uri, read, workspace);
    if (file && looksLikeSchema(file)) lookalikes.push(await planner.inputFor(file));
  }
  await lintFiles(lookalikes, { host: workspace.loader, references });
}
