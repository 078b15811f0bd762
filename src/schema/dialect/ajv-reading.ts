import { extend, type Dialect } from "./dialect.js";
import { ANY_KEYWORD, DIALECTS } from "./dialects.js";

const IN_EVERY_DIALECT = ["const", "contains", "propertyNames", "if", "then", "else", "dependencies"];

const AS_AJV = new Map(
  DIALECTS.slice(1).map((dialect) => {
    const keywords = Object.fromEntries(IN_EVERY_DIALECT.map((name) => [name, ANY_KEYWORD.get(name)!]));
    return [dialect, extend(dialect, { refHidesSiblings: false, keywords })];
  }),
);

/** A dialect as validation applies it. Ajv applies the siblings of `$ref`, and some keywords of other drafts. */
export function appliedDialect(dialect: Dialect, asAjv: boolean | undefined): Dialect {
  return (asAjv && AS_AJV.get(dialect)) || dialect;
}

export const READINGS = ["spec", "ajv"] as const;
/** Whose verdicts count where the specification and Ajv differ. */
export type Reading = (typeof READINGS)[number];
