import type { JsonValue, Path } from "../json/index.js";
import type { Subschema } from "./subschema.js";

/** One way in which an instance fails a schema. */
export interface Violation {
  /** The subschema that refuses, and its keyword. A `false` schema has none. */
  node: Subschema;
  keyword: string | undefined;
  /** The failing part of the instance. */
  instancePath: Path;
  instance: JsonValue;
}

export type Verdict =
  | { kind: "valid" }
  | { kind: "invalid"; violation: Violation }
  /** `unsupported` is worth a second try with Hyperjump. The others aren't. */
  | { kind: "undecided"; cause: "unsupported" | "unresolved" | "too-slow" };

export interface ValidationOptions {
  assertFormats?: boolean | undefined;
}
