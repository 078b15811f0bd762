import type { DataFormat } from "../../syntax/data/index.js";
import type { OneOrMore } from "./configuration.js";

export const CATALOG_FAILURES = ["warn", "error", "skip"] as const;
export type CatalogFailure = (typeof CATALOG_FAILURES)[number];

/** `check` in `jsonschema.json`. */
export interface CheckOptions {
  associations?: { files: OneOrMore<string>; schema: string; format?: DataFormat }[];
  suppressions?: {
    files?: OneOrMore<string>;
    keyword?: OneOrMore<string>;
    property?: OneOrMore<string>;
    reason: string;
  }[];
  catalog?: string;
  catalogFailure?: CatalogFailure;
  requireCoverage?: boolean;
  formatAssertion?: boolean;
  strictJson?: boolean;
}

/** A file's schema, and how that is known. */
export interface Association {
  uri: string;
  source: "flag" | "$schema" | "comment" | "configuration" | ".jsonschema-lint" | "catalog";
  format?: DataFormat | undefined;
  /** The remote catalog that names the schema. It gets no more trust than a remote schema. */
  via?: string | undefined;
}
