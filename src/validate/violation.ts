import type { JsonValue, Path } from "../json/index.js";
import type { Dialect, Subschema } from "../schema/index.js";

/** One way in which an instance fails a schema. */
export interface Violation {
  /** The subschema that refuses, and its keyword. A `false` schema has none. */
  node: Subschema;
  keyword: string | undefined;
  /** The failing part of the instance. */
  instancePath: Path;
  instance: JsonValue;
  /** `instance` is the name of the property at `instancePath`, not its value. */
  isName?: boolean | undefined;
  /** The indexes of the branches of a `oneOf` that match at once. */
  matches?: readonly number[] | undefined;
  /** Where all branches of an `anyOf` or `oneOf` are reported, the innermost one that this is about. */
  branch?: Subschema | undefined;
  /** The keywords that led here from where validation began, through references too. */
  keywordPath?: Path | undefined;
}

/** No verdict has the cause `unknown-value`: an instance passes if only an `UnknownValue` leaves that open. */
export type UndecidedCause = "unsupported" | "unresolved" | "too-slow" | "unknown-value";

export type Verdict =
  | { kind: "valid" }
  | { kind: "invalid"; violation: Violation }
  /** `unsupported` is a `format` without `checkFormat`, or what `distrusts` names. `at` is the keyword that stood in the way. */
  | { kind: "undecided"; cause: UndecidedCause; at?: { node: Subschema; keyword: string } | undefined };

/** Whether a value has a format. An unknown format passes. */
export type FormatCheck = (format: string, value: JsonValue, dialect: Dialect) => boolean;

export interface ValidationOptions {
  assertFormats?: boolean | undefined;
  /** Without it, the direct check can't assert a format. */
  checkFormat?: FormatCheck | undefined;
  /** Read schemas as Ajv does: with the siblings of `$ref`, `nullable` and some keywords of other drafts. */
  asAjv?: boolean | undefined;
  /** How many subschemas the direct check may apply. The default suits a `default` or an example. */
  steps?: number | undefined;
  /** Find the deprecated properties that a valid instance uses. */
  deprecations?: boolean | undefined;
  /** Further steps for each value in the instance. */
  stepsPerValue?: number | undefined;
  /** A keyword that the direct check passes over, to learn what the rest of the schema says. */
  skips?: { node: Subschema; keyword: string } | undefined;
  /** The keywords that `checkDirectly` applies of the subschema that it starts at. Recursion meets them all. */
  only?: ((keyword: string) => boolean) | undefined;
  /** Whether the direct check lets an object lack a property that this subschema requires. */
  mayLack?: ((node: Subschema, name: string) => boolean) | undefined;
  /** The direct check leaves it open whether an instance passes these subschemas. */
  distrusts?: ((node: Subschema) => boolean) | undefined;
}
