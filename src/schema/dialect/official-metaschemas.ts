import { isObject, type JsonObject, type JsonValue } from "../../json/index.js";

const PARTS_2019 = "core|applicator|validation|meta-data|format|content";
const PARTS_2020 = "core|applicator|validation|meta-data|format-annotation|format-assertion|content|unevaluated";
const OFFICIAL = new RegExp(
  String.raw`^https?://json-schema\.org/(draft-0[467]/schema|draft/2019-09/(?:schema|meta/(?:${PARTS_2019}))|draft/2020-12/(?:schema|meta/(?:${PARTS_2020})))$`,
);

/** What the published edition has and Hyperjump's earlier one lacks, where a verdict or a reference depends on it. */
const LATER_ADDITIONS: Readonly<Record<string, JsonObject>> = {
  "draft/2019-09/meta/applicator": { type: ["object", "boolean"] },
  "draft/2020-12/schema": {
    properties: {
      $recursiveAnchor: { $ref: "meta/core#/$defs/anchorString", deprecated: true },
      $recursiveRef: { $ref: "meta/core#/$defs/uriReferenceString", deprecated: true },
    },
  },
  "draft/2020-12/meta/core": {
    $defs: {
      anchorString: { type: "string", pattern: "^[A-Za-z_][-A-Za-z0-9._]*$" },
      uriString: { type: "string", format: "uri" },
      uriReferenceString: { type: "string", format: "uri-reference" },
    },
  },
};

export function isOfficialMetaschema(uri: string): boolean {
  return OFFICIAL.test(uri);
}

/** An official metaschema or one of its parts, from Hyperjump's copies, so that a reference to it needs no network. */
export async function officialMetaschema(uri: string): Promise<JsonValue | undefined> {
  const name = OFFICIAL.exec(uri)?.[1];
  if (!name) return undefined;
  const metaschema = { ...(await import("./hyperjump-metaschemas.js")).METASCHEMAS[name] };
  for (const [keyword, added] of Object.entries(LATER_ADDITIONS[name] ?? {})) {
    const known = metaschema[keyword];
    metaschema[keyword] = isObject(known) && isObject(added) ? { ...known, ...added } : added;
  }
  return structuredClone(metaschema);
}
