import { isObject } from "../../json/index.js";
import type { Dialect } from "../dialect/dialect.js";
import { dialectOfUri, draft2019, draft2020 } from "../dialect/dialects.js";
import type { DialectChoice } from "./document.js";
import { hasRef } from "./splices.js";
import type { Resource } from "./subschema.js";

/** The draft whose metaschema this one applies to every schema. That tells the dialect of one that names itself. */
export function extendedDialect({ root: { schema } }: Resource): Dialect | undefined {
  const parts = [schema, schema.allOf, schema.extends].flat();
  return parts.flatMap((part) => (hasRef(part) ? (dialectOfUri(part.$ref as string) ?? []) : []))[0];
}

/** The official dialect that a custom metaschema builds on, if that can be told. */
export function customDialect(metaschema: Resource): DialectChoice | undefined {
  const { $vocabulary } = metaschema.root.schema;
  const vocabularies = isObject($vocabulary) ? Object.keys($vocabulary) : undefined;
  const lists = (dialectUri: string, name: string): boolean =>
    vocabularies?.includes(dialectUri.replace(/schema$/, `vocab/${name}`)) ?? false;
  const listed = [draft2020, draft2019].find(({ uri }) => lists(uri, "core"));
  const isUntold = metaschema.dialectFrom === "unknown" || metaschema.dialectFrom === "guess";
  const dialect = listed ?? (isUntold ? extendedDialect(metaschema) : metaschema.dialect);
  if (!dialect) return undefined;
  const needed = dialect === draft2020 ? ["applicator", "validation", "unevaluated"] : ["applicator", "validation"];
  return {
    dialect,
    dialectFrom: "metaschema",
    otherDialects: [],
    metaschemaUri: metaschema.root.document.uri,
    hasStandardKeywords: listed
      ? needed.every((name) => lists(dialect.uri, name))
      : isUntold || metaschema.hasStandardKeywords,
  };
}
