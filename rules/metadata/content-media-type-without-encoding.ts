import { code, remove, since, type Rule } from "../../src/rule/kit.js";

const TEXTUAL = /^text\/|[/+-](?:json|xml|yaml|toml|javascript|jwt|sql|sh|urlencoded)\s*(?:;|$)/i;

export const contentMediaTypeWithoutEncoding: Rule = {
  id: "content_media_type_without_encoding",
  summary: "Say with `contentEncoding` how the content of `contentMediaType` is encoded.",
  why: "A JSON string can't hold binary content as it is. Text needs no encoding, so the fix leaves a textual media type alone.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: since("draft-07"),
  keywords: ["contentMediaType"],
  fixes: "unsafe",

  check({ schema: { contentMediaType: mediaType }, node }) {
    if (typeof mediaType !== "string" || node.has("contentEncoding")) return [];
    const finding = { at: ["contentMediaType"], message: `${code(mediaType)} has no \`contentEncoding\`` };
    if (TEXTUAL.test(mediaType)) return [{ ...finding, help: "add one, unless the string is the text itself" }];
    const help = "add one, such as `base64`, or remove `contentMediaType`";
    return [{ ...finding, help, fix: { safety: "unsafe", edits: [remove(["contentMediaType"])] } }];
  },

  examples: {
    "an image without an encoding": {
      bad: `{ "type": "string", "contentMediaType": "image/png" }`,
      fixed: `{ "type": "string" }`,
      unsafe: true,
    },
    "has no fix for text": { bad: `{ "type": "string", "contentMediaType": "application/json" }` },
    "allows an encoding": { good: `{ "contentMediaType": "image/png", "contentEncoding": "base64" }` },
  },
};
