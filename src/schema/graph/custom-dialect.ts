import { isObject } from "../../json/index.js";
import { draft2019, draft2020 } from "../dialect/dialects.js";
import type { DialectChoice } from "./document.js";
import type { Resource } from "./subschema.js";

/** The official dialect that a custom metaschema builds on, if that can be told. */
export function customDialect(metaschema: Resource): DialectChoice | undefined {
  const { $vocabulary } = metaschema.root.schema;
  const vocabularies = isObject($vocabulary) ? Object.keys($vocabulary) : undefined;
  const lists = (dialectUri: string, name: string): boolean =>
    vocabularies?.includes(dialectUri.replace(/schema$/, `vocab/${name}`)) ?? false;
  const listed = [draft2020, draft2019].find(({ uri }) => lists(uri, "core"));
  if (!listed && (metaschema.dialectFrom === "unknown" || metaschema.dialectFrom === "guess")) return undefined;
  const dialect = listed ?? metaschema.dialect;
  const needed = dialect === draft2020 ? ["applicator", "validation", "unevaluated"] : ["applicator", "validation"];
  return {
    dialect,
    dialectFrom: "metaschema",
    otherDialects: [],
    metaschemaUri: metaschema.root.document.uri,
    hasStandardKeywords: listed ? needed.every((name) => lists(dialect.uri, name)) : metaschema.hasStandardKeywords,
  };
}
