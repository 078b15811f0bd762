import type { JsonValue, Path } from "../json/index.js";
import type { SolverOptions } from "../reason/index.js";
import type { Subschema } from "../schema/index.js";

/** `backward` asks whether the new schema accepts all that the old one does, and `forward` the reverse. */
export type Direction = "backward" | "forward";

export const COMPAT_MODES = ["backward", "forward", "full"] as const;
export type CompatMode = (typeof COMPAT_MODES)[number];

export type CompatVerdict = "compatible" | "breaking" | "unknown";

export interface CompatSettings extends Omit<SolverOptions, "distrusts"> {
  mode?: CompatMode | undefined;
  /** Declaring a property that an open object left free is a break too. */
  strict?: boolean | undefined;
  /** Each definition is an entry point, as the root is. */
  definitions?: boolean | undefined;
}

/** Each id, and what it stands for. */
export const CHANGE_SUMMARIES = {
  required_changed: "One schema requires a property that the other doesn't.",
  type_changed: "One schema refuses a type that the other allows.",
  values_changed: "One schema refuses a value that the other lists or allows.",
  constraint_changed: "A keyword of one schema refuses data that the other accepts.",
  property_forbidden: "One schema refuses a property that the other allows.",
  object_closed: "One schema refuses the properties that it doesn't declare.",
  branch_changed: "Data that one schema accepts passes no branch of the other's `anyOf` or `oneOf`.",
  branches_overlap: "Data that one schema accepts passes several branches of the other's `oneOf`.",
  property_declared: "One schema declares a property that the other leaves free.",
  format_changed: "One schema has a `format` that the other lacks.",
  definition_changed: "A definition accepts less in one schema than in the other.",
  schema_removed: "A schema, a definition or a version is gone.",
  unusable_schema: "Both schemas must load.",
  undecided: "It could not be decided whether a change breaks data.",
} as const;

export type ChangeId = keyof typeof CHANGE_SUMMARIES;

/** A place in a schema: a subschema, and the way on from it. */
export interface SchemaPlace {
  node: Subschema;
  at: Path;
}

export interface SchemaChange extends SchemaPlace {
  id: ChangeId;
  direction: Direction;
  /** A `note` breaks nothing. The place is in the new schema. */
  weight: "break" | "unknown" | "note";
  message: string;
  /** An instance of the entry point that one schema accepts and the other refuses. The validator has confirmed it. */
  witness?: { value: JsonValue } | undefined;
  /** Where validation starts, if not at the file's root. */
  entryPoint?: Path | undefined;
}

export function verdictOfChanges(changes: readonly Pick<SchemaChange, "weight">[]): CompatVerdict {
  if (changes.some(({ weight }) => weight === "break")) return "breaking";
  return changes.some(({ weight }) => weight === "unknown") ? "unknown" : "compatible";
}
