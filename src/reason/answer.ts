import type { JsonValue } from "../json/index.js";
import type { Subschema } from "../schema/index.js";

/** A keyword of a subschema. The schema `false` has none. */
export interface KeywordPlace {
  node: Subschema;
  keyword: string | undefined;
}

export type UnknownCause =
  /** The question took more steps than it was given, or went too deep. */
  | "budget"
  /** A dead reference, an unknown dialect, a malformed keyword or a subschema that the caller distrusts. */
  | "unreadable"
  | "pattern"
  | "format"
  /** A combination of keywords for which the search is not complete. */
  | "incomplete"
  /** The solver found an instance, but the validator would not confirm it. */
  | "unconfirmed";

export interface Unknown {
  kind: "unknown";
  cause: UnknownCause;
  /** In plain words, as a clause without a capital or a full stop. */
  reason: string;
  at: KeywordPlace | undefined;
}

export type Answer =
  | { kind: "witness"; value: JsonValue }
  /** `clash` holds the keywords that the proof used, outer ones first. It is small, but not always the smallest. */
  | { kind: "unsatisfiable"; readonly clash: readonly KeywordPlace[] }
  | Unknown;

export function unknown(cause: UnknownCause, reason: string, at: KeywordPlace | undefined): Unknown {
  return { kind: "unknown", cause, reason, at };
}
