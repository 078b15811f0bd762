import type { JsonValue } from "../json/index.js";

const OFFICIAL =
  /^https?:\/\/json-schema\.org\/(draft-0[467]\/schema|draft\/20(?:19-09|20-12)\/(?:schema|meta\/[a-z-]+))$/;

export function isOfficialMetaschema(uri: string): boolean {
  return OFFICIAL.test(uri);
}

/** An official metaschema or one of its parts, from Hyperjump's copies, so that a reference to it needs no network. */
export async function officialMetaschema(uri: string): Promise<JsonValue | undefined> {
  const name = OFFICIAL.exec(uri)?.[1];
  if (!name) return undefined;
  const [{ getSchema, toSchema }, { hasSchema }] = await Promise.all([
    import("@hyperjump/json-schema/experimental"),
    import("@hyperjump/json-schema/draft-2020-12"),
    import("@hyperjump/json-schema/draft-2019-09"),
    import("@hyperjump/json-schema/draft-07"),
    import("@hyperjump/json-schema/draft-06"),
    import("@hyperjump/json-schema/draft-04"),
  ]);
  const official = `${name.startsWith("draft/") ? "https" : "http"}://json-schema.org/${name}`;
  return hasSchema(official) ? (toSchema(await getSchema(official)) as JsonValue) : undefined;
}
