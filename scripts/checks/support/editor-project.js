// The project in which real editors are driven, and what it must be afterwards.
const $schema = "https://json-schema.org/draft/2020-12/schema";

export const USER = `{
  "$schema": "${$schema}",
  "title": "User",
  "type": "object",
  "properties": {
    "name": { "description": "😀 As shown", "type": "string", "minLenght": 3 },
    "home": { "$ref": "#/$defs/address" },
    "role": { "enum": ["member"] }
  },
  "$defs": {
    "address": { "type": "string" }
  }
}
`;

export const PROJECT = {
  "user.json": USER,
  "order.yaml": `$schema: ${$schema}\ntype: object\nproperties:\n  shipTo:\n    $ref: user.json#/$defs/address # Not billing\n`,
  "ada.toml": `#:schema user.json\nhome = 12\n`,
};

/** What is wrong with the files after the quick fix, the fix of all, and the renaming of `address` to `place`. */
export function faultsIn(folder) {
  const expected = {
    "user.json": USER.replace("minLenght", "minLength").replace(`"enum": ["member"]`, `"const": "member"`),
    "order.yaml": PROJECT["order.yaml"],
  };
  return Object.entries(expected)
    .filter(([name, text]) => folder.read(name) !== text.replaceAll("address", "place"))
    .map(([name]) => `${name} is now\n${folder.read(name)}`);
}
