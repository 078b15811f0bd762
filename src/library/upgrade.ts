import { toPointer, type Path } from "../json/index.js";
import { aBoolean, listOf, objectOf, oneOf, optionsOf } from "../options/index.js";
import type { DialectName } from "../schema/index.js";
import { READINGS, TARGET_NAMES, targetNamed, type Reading, type TargetName } from "../upgrade/index.js";
import { upgradeFiles, type PlacedRemark } from "../workspace/upgrade/upgrade-files.js";
import { SCHEMA_TEXT, type SchemaText } from "./inputs.js";
import { aSchemaInput, type SchemaInput } from "./lint-options.js";
import { openTexts } from "./open-texts.js";
import { aDialect } from "./shapes.js";
import { SchemaError } from "./validate.js";

export interface UpgradeOptions {
  /** By default `2020-12`. */
  to?: TargetName;
  /** Whose verdicts to keep where the specification and Ajv differ. Without it, such a place stops the upgrade. */
  reading?: Reading;
  /** Schemas that references may reach, by name or by `$id`. They stay as they are. */
  references?: readonly SchemaText[];
  /** For schemas without `$schema`: a dialect's name or a metaschema's URI. */
  defaultDialect?: DialectName | (string & {});
  /** Reads a `$ref` in the place of a map or a list as bundlers do, as the key of that name in `jsonschema.json`. */
  inlineRefs?: boolean;
}

export interface UpgradeRemark {
  /** A `choice` waits for `reading`, and a `refusal` for a change to the schema. A `note` stops nothing. */
  kind: PlacedRemark["kind"];
  message: string;
  /** The schema or the reference that it is about. The place is in the old text. */
  name: string;
  path: Path;
  pointer: string;
  /** From 1, in characters. */
  position: { line: number; column: number };
}

export interface UpgradeResult {
  name: string;
  /** The old text if the upgrade was refused. */
  text: string;
  changed: boolean;
  /** A remark, about this schema or another, has stopped the upgrade of all. */
  refused: boolean;
  /** Those about a reference come with the first schema. */
  remarks: UpgradeRemark[];
  /** Options that had no effect. */
  notes: string[];
}

const checkUpgradeOptions = optionsOf<UpgradeOptions>({
  to: oneOf(TARGET_NAMES),
  reading: oneOf(READINGS),
  references: listOf(objectOf(SCHEMA_TEXT)),
  defaultDialect: aDialect,
  inlineRefs: aBoolean,
});

/**
 * Takes one schema, or several that may refer to each other, to a later dialect. Rejects with a `SchemaError` if one
 * doesn't parse, or has an unknown dialect or a dead reference.
 */
export function upgrade(schema: SchemaInput, options?: UpgradeOptions): Promise<UpgradeResult>;
export function upgrade(schemas: readonly SchemaInput[], options?: UpgradeOptions): Promise<UpgradeResult[]>;
export async function upgrade(
  given: SchemaInput | readonly SchemaInput[],
  options: UpgradeOptions = {},
): Promise<UpgradeResult | UpgradeResult[]> {
  const notes: string[] = [];
  const { to, reading, references = [], ...settings } = checkUpgradeOptions(options, notes);
  const isList = Array.isArray(given);
  const schemas = isList ? listOf(aSchemaInput)(given, "schemas", notes) : [aSchemaInput(given, "schema", notes)];
  const opened = await openTexts(schemas, references, settings, notes);
  const { files, workspace } = opened;
  const whyUntouchable = (): string => "it is among `references`";
  const upgraded = await upgradeFiles(files, { ...opened, whyUntouchable }, { target: targetNamed(to), reading });
  const [problem] = upgraded.problems;
  if (problem) throw new SchemaError(workspace.placed(problem) + (problem.help ? `; ${problem.help}` : ""));

  const texts = new Map([...upgraded.changes, ...upgraded.followers].map(({ file, text }) => [file, text]));
  const refused = upgraded.remarks.some(({ kind }) => kind !== "note");
  const results = new Map(
    files.map((file): [string, UpgradeResult] => {
      const text = texts.get(file) ?? file.text;
      return [file.uri, { name: file.name, text, changed: text !== file.text, refused, remarks: [], notes }];
    }),
  );
  const all = [...results.values()];
  for (const { kind, message, uri, path, place } of upgraded.remarks) {
    const own = results.get(uri);
    const position = { line: place.line ?? 1, column: place.column ?? 1 };
    const name = own?.name ?? workspace.nameOf(uri);
    (own ?? all[0]!).remarks.push({ kind, message, name, path, pointer: toPointer(path), position });
  }
  return isList ? all : all[0]!;
}
