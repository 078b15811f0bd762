import { Problem } from "../diagnostic/index.js";
import { aBoolean, listOf, objectOf, oneOf, optionsOf } from "../options/index.js";
import { READINGS, type Reading } from "../schema/dialect/ajv-reading.js";
import type { DialectName } from "../schema/index.js";
import { SCHEMA_TEXT, type SchemaText } from "./inputs.js";
import { aSchemaInput, type SchemaInput } from "./lint-options.js";
import { openTexts } from "./open-texts.js";
import { aDialect } from "./shapes.js";
import { SchemaError } from "./validate.js";

export interface BundleOptions {
  /** Plain pointers and no inner ids, for editors. */
  withoutId?: boolean;
  /** Whose reading of an older part counts where they differ. By default `spec`, with a note. */
  reading?: Reading;
  /** Schemas that it may refer to, by name or by `$id`. Only those that it does are embedded. */
  references?: readonly SchemaText[];
  /** For schemas without `$schema`: a dialect's name or a metaschema's URI. */
  defaultDialect?: DialectName | (string & {});
  /** Reads a `$ref` in the place of a map or a list as bundlers do, as the key of that name in `jsonschema.json`. */
  inlineRefs?: boolean;
}

export interface BundleResult {
  /** JSON, with each number spelt as it was. */
  text: string;
  /** What the command prints as warnings, and options that had no effect. */
  notes: string[];
}

const checkBundleOptions = optionsOf<BundleOptions>({
  withoutId: aBoolean,
  reading: oneOf(READINGS),
  references: listOf(objectOf(SCHEMA_TEXT)),
  defaultDialect: aDialect,
  inlineRefs: aBoolean,
});

/** One schema that holds all that `schema` refers to. Rejects with a `SchemaError` if there can be none. */
export async function bundle(schema: SchemaInput, given: BundleOptions = {}): Promise<BundleResult> {
  const notes: string[] = [];
  const { references: texts = [], defaultDialect, inlineRefs, ...settings } = checkBundleOptions(given, notes);
  const input = aSchemaInput(schema, "schema", notes);
  const { workspace, references, files } = await openTexts([input], texts, { defaultDialect, inlineRefs }, notes);
  const { bundleOf } = await import("../workspace/bundle.js");
  try {
    return { text: (await bundleOf(files[0]!, references, workspace, settings)).text, notes };
  } catch (error) {
    throw error instanceof Problem ? new SchemaError(workspace.placed(error)) : error;
  }
}
