import type { JsonValue } from "../json/index.js";

const PARTS_2019 = "core|applicator|validation|meta-data|format|content";
const PARTS_2020 = "core|applicator|validation|meta-data|format-annotation|format-assertion|content|unevaluated";
const OFFICIAL = new RegExp(
  String.raw`^https?://json-schema\.org/(draft-0[467]/schema|draft/2019-09/(?:schema|meta/(?:${PARTS_2019}))|draft/2020-12/(?:schema|meta/(?:${PARTS_2020})))$`,
);

export function isOfficialMetaschema(uri: string): boolean {
  return OFFICIAL.test(uri);
}

/** An official metaschema or one of its parts, from Hyperjump's copies, so that a reference to it needs no network. */
export async function officialMetaschema(uri: string): Promise<JsonValue | undefined> {
  const name = OFFICIAL.exec(uri)?.[1];
  if (!name) return undefined;
  const [folder, ...file] = name.replace("draft/", "draft-").split("/");
  // Hyperjump's API would load the whole validator, and return a copy without `$vocabulary` and the siblings of `$ref`.
  const url = new URL(`${file.join("/")}.js`, import.meta.resolve(`@hyperjump/json-schema/${folder}`));
  const module = (await import(url.href)) as { default: JsonValue };
  return structuredClone(module.default);
}
