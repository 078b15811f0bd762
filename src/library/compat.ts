import { COMPAT_MODES, type CompatMode, type CompatVerdict, type Direction } from "../compat/index.js";
import type { ChangeReport, Severity } from "../diagnostic/index.js";
import { toPointer, type JsonValue, type Path } from "../json/index.js";
import { aBoolean, listOf, objectOf, oneOf, optionsOf } from "../options/index.js";
import { READINGS, type Reading } from "../schema/dialect/ajv-reading.js";
import type { DialectName } from "../schema/index.js";
import { LineIndex } from "../syntax/index.js";
import { compareFiles } from "../workspace/compat/compare-files.js";
import { SCHEMA_TEXT, type SchemaText } from "./inputs.js";
import { aSchemaInput, type SchemaInput } from "./lint-options.js";
import { openTexts, type Opened } from "./open-texts.js";
import { aDialect } from "./shapes.js";
import { SchemaError } from "./validate.js";

export interface CompatOptions {
  /** By default `backward`: whether all data that the old schema accepts passes the new one. */
  mode?: CompatMode;
  /** Declaring a property that an open object left free is a break too. */
  strict?: boolean;
  /** Each definition is an entry point, as the root is. */
  definitions?: boolean;
  assertFormats?: boolean;
  /** Whose reading counts where they differ. By default `spec`. */
  reading?: Reading;
  /** Schemas that both versions may refer to, by name or by `$id`. */
  references?: readonly SchemaText[];
  /** Those that only one version has. They win over `references`. */
  oldReferences?: readonly SchemaText[];
  newReferences?: readonly SchemaText[];
  /** For schemas without `$schema`: a dialect's name or a metaschema's URI. */
  defaultDialect?: DialectName | (string & {});
  /** Reads a `$ref` in the place of a map or a list as bundlers do, as the key of that name in `jsonschema.json`. */
  inlineRefs?: boolean;
}

export interface CompatChange {
  id: string;
  /** `error` for a break, and `warning` where there is no verdict. */
  severity: Severity | "note";
  message: string;
  direction: Direction;
  /** The new schema, or the reference of it, in which the change stands. */
  name: string;
  path: Path;
  pointer: string;
  /** From 1, in characters. */
  position: { line: number; column: number };
  /** An instance that one version accepts and the other refuses. A number that no double holds is an `ExactNumber`. */
  witness?: JsonValue;
  /** What the witness is an instance of, if not the root. */
  entryPoint?: Path;
}

export interface CompatResult {
  verdict: CompatVerdict;
  changes: CompatChange[];
  /** Options that had no effect. */
  notes: string[];
}

const texts = listOf(objectOf(SCHEMA_TEXT));

const checkCompatOptions = optionsOf<CompatOptions>({
  mode: oneOf(COMPAT_MODES),
  strict: aBoolean,
  definitions: aBoolean,
  assertFormats: aBoolean,
  reading: oneOf(READINGS),
  references: texts,
  oldReferences: texts,
  newReferences: texts,
  defaultDialect: aDialect,
  inlineRefs: aBoolean,
});

function changeOf({ file, diagnostic, direction, witness, entryPoint }: ChangeReport): CompatChange {
  const { kind, severity, message, path, mark } = diagnostic;
  const place = {
    name: file.name,
    path,
    pointer: toPointer(path),
    position: new LineIndex(file.text).position(mark.start),
  };
  return {
    id: kind.id,
    severity,
    message,
    direction,
    ...place,
    ...(witness && { witness: witness.value }),
    ...(entryPoint && { entryPoint }),
  };
}

/** Compares what two versions of a schema accept. Rejects with a `SchemaError` if one of them doesn't load. */
export async function compat(
  oldSchema: SchemaInput,
  newSchema: SchemaInput,
  given: CompatOptions = {},
): Promise<CompatResult> {
  const notes: string[] = [];
  const {
    references = [],
    oldReferences = [],
    newReferences = [],
    defaultDialect,
    inlineRefs,
    reading,
    ...settings
  } = checkCompatOptions(given, notes);
  const open = (input: unknown, name: string, own: readonly SchemaText[]): Promise<Opened> =>
    openTexts([aSchemaInput(input, name, notes)], [...references, ...own], { defaultDialect, inlineRefs }, notes);
  const [older, newer] = [
    await open(oldSchema, "oldSchema", oldReferences),
    await open(newSchema, "newSchema", newReferences),
  ];
  const pair = { older: older.files[0]!, newer: newer.files[0]!, uri: newer.files[0]!.uri };
  const [report] = await compareFiles(
    { pairs: [pair], added: [] },
    { older, newer },
    { ...settings, asAjv: reading === "ajv" },
  );
  const changes = report!.changes.map(changeOf);
  if (report!.wasCompared) return { verdict: report!.verdict, changes, notes };
  const { name, position, message } = changes[0]!;
  throw new SchemaError(`${name}:${position.line}:${position.column}: ${message}`);
}
