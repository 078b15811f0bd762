import {
  ALL_DIALECTS,
  code,
  decodeFragment,
  equal,
  splitFragment,
  toPointer,
  type Finding,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";

/** The absolute URIs that a subschema claims, each with the keyword that does so. */
function claimsOf(node: Subschema): { keyword: string; uri: string }[] {
  const { schema, resource, dialect } = node;
  const claims = ["$anchor", "$dynamicAnchor"].flatMap((keyword) => {
    const name = schema[keyword];
    return typeof name === "string" && dialect.keywords.has(keyword)
      ? [{ keyword, uri: `${resource.uri}#${name}` }]
      : [];
  });
  const keyword = dialect.idKeyword;
  const id = schema[keyword];
  const fragment = typeof id === "string" ? decodeFragment(splitFragment(id)[1]) : "";
  if (resource.root === node) claims.unshift({ keyword, uri: resource.uri });
  if (fragment) claims.push({ keyword, uri: `${resource.uri}#${fragment}` });
  return claims;
}

export const duplicateId: Rule = {
  id: "duplicate_id",
  summary: "Two different subschemas must not share an id or an anchor.",
  why: "A reference to it could mean either. Validators refuse the schema, or pick one without a word.",
  severity: "error",
  presets: ["bugs"],
  dialects: ALL_DIALECTS,
  scope: "file",

  check({ node: root }) {
    const owners = new Map<string, Subschema>();
    const findings: Finding[] = [];
    for (const node of root.document.subschemas) {
      if (node !== root && !(node.isNamed && node.isLinted)) continue;
      let isReported = false;
      for (const { keyword, uri } of claimsOf(node)) {
        const owner = owners.get(uri);
        if (!owner) owners.set(uri, node);
        const written = node.schema[keyword];
        if (!owner || isReported || typeof written !== "string" || equal(owner.value, node.value)) continue;
        // What clashes only because the enclosing id does is mended with that one.
        if (owner.resource !== node.resource && node.resource.root !== node) continue;
        const other = owner !== root ? code(toPointer(owner.path)) : "the root";
        const message = `${code(written)} already names ${other}, so a reference to it could mean either`;
        findings.push({ node, at: [keyword], marks: "value", message, help: "rename or remove one of them" });
        isReported = true;
      }
    }
    return findings;
  },

  examples: {
    "a copied definition": {
      bad: `{ "$defs": { "home": { "$id": "address", "type": "string" }, "work": { "$id": "address", "type": "object" } } }`,
    },
    "two spellings of one id": { bad: `{ "$id": "https://example.com/a", "items": { "$id": "./a" } }` },
    "an anchor": { bad: `{ "$anchor": "top", "items": { "$dynamicAnchor": "top" } }` },
    "an anchor in an id": { dialect: "draft-04", bad: `{ "id": "#top", "items": { "id": "#top" } }` },
    "allows equal copies": { good: `{ "items": { "$id": "urn:a" }, "contains": { "$id": "urn:a" } }` },
    "allows one anchor in two resources": {
      good: `{ "$anchor": "top", "items": { "$id": "urn:a", "$anchor": "top" } }`,
    },
    "allows an id in data": { good: `{ "$id": "urn:a", "default": { "$id": "urn:a" } }` },
  },
};
