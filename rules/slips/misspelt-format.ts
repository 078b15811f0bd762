import {
  ajvFormats,
  ALL_DIALECTS,
  code,
  declaredTypes,
  draft07,
  editDistance,
  isAnagram,
  isTypeName,
  lettersOfName,
  remove,
  rename,
  set,
  type Finding,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";
import { storeOption } from "../shared/store.js";

/** Formats of `ajv-formats`, OpenAPI's registry and editors that resemble one of the specification's. */
const OF_OTHER_TOOLS = new Set(["iso-time", "iso-date-time", "date-time-local", "time-local", "ulid", "cuid", "guid"]);

function isOneSlip(written: string, meant: string): boolean {
  if (editDistance(written, meant, 1) !== 1) return false;
  // `uint32`, `uuid4`, `ipv46` and `emails` say something else than the format that they resemble.
  if (/\d/.test(written + meant)) return isAnagram(written, meant);
  if (written === `${meant}s`) return false;
  // Many words are one edit from `date`, `time` or `uri`.
  if (meant.length < 5) return meant.length === 4 && isAnagram(written, meant);
  return written[0] === meant[0];
}

const MOST_REMEMBERED = 1000;
const meanings = new Map<string, string | undefined>();

/** The format that an unknown one misspells. Files repeat their few formats thousands of times. */
function meantFormat(format: string): string | undefined {
  if (meanings.has(format)) return meanings.get(format);
  const [known, letters] = [[...ajvFormats(draft07)], lettersOfName(format)];
  const meant =
    known.find((one) => lettersOfName(one) === letters) ?? known.find((one) => isOneSlip(letters, lettersOfName(one)));
  if (meanings.size >= MOST_REMEMBERED) meanings.clear();
  meanings.set(format, meant);
  return meant;
}

function typeAsFormat(node: Subschema, format: string): Omit<Finding, "at"> {
  const message = `${code(format)} is a type and no format, so here it checks nothing`;
  const types = declaredTypes(node.schema);
  if (!node.has("type")) {
    return { message, help: "write it as `type`", fix: { safety: "unsafe", edits: [rename(["format"], "type")] } };
  }
  if (!types?.some((type) => type === format)) return { message, help: "say it with `type`, or with a `pattern`" };
  return {
    message,
    help: "remove it, as `type` says the same",
    harmless: true,
    fix: { safety: "unsafe", edits: [remove(["format"])] },
  };
}

export const misspeltFormat: Rule = {
  id: "misspelt_format",
  summary: "A format that is almost a known one checks nothing.",
  why: "Validators skip a format that they don't know, or refuse the schema. Formats of your own are allowed, and `knownFormats` lists any that resemble a known one.",
  severity: "error",
  presets: ["bugs"],
  dialects: ALL_DIALECTS,
  keywords: ["format"],
  fixes: "unsafe",
  supersedes: ["unknown_format_prefix"],

  check({ schema: { format }, node, dialect, file }) {
    // A format of a later dialect counts as known, since many validators have it.
    if (typeof format !== "string" || dialect.formats.has(format) || ajvFormats(draft07).has(format)) return [];
    const meant = isTypeName(format) ? format : meantFormat(format);
    if (meant === undefined || OF_OTHER_TOOLS.has(format)) return [];
    if (file.settings.knownFormats.includes(format) || storeOption(file, "unknownFormat").includes(format)) return [];
    const place = { at: ["format"], marks: "value" } as const;
    if (isTypeName(format)) return [{ ...place, ...typeAsFormat(node, format) }];
    return [
      {
        ...place,
        message: `${code(format)} is no format that validators know, so it checks nothing`,
        help: `write ${code(meant)}`,
        fix: { safety: "unsafe", edits: [set(["format"], meant)] },
      },
    ];
  },

  examples: {
    "a missing hyphen": { bad: `{ "format": "datetime" }`, fixed: `{ "format": "date-time" }`, unsafe: true },
    "a type's name": { bad: `{ "format": "integer" }`, fixed: `{ "type": "integer" }`, unsafe: true },
    "two letters swapped": { bad: `{ "format": "emial" }`, fixed: `{ "format": "email" }`, unsafe: true },
    capitals: { bad: `{ "format": "URI" }`, fixed: `{ "format": "uri" }`, unsafe: true },
    "the spelling of draft-03": { bad: `{ "format": "host-name" }`, fixed: `{ "format": "hostname" }`, unsafe: true },
    "a type said twice": {
      bad: `{ "type": "string", "format": "string" }`,
      fixed: `{ "type": "string" }`,
      unsafe: true,
    },
    "has no fix for another type": { bad: `{ "type": "string", "format": "integer" }` },
    "allows formats of one's own": {
      good: `{ "anyOf": [{ "format": "semver" }, { "format": "data" }, { "format": "uuid4" }, { "format": "emails" }] }`,
    },
    "allows other tools' formats": {
      good: `{ "anyOf": [{ "format": "url" }, { "format": "uint32" }, { "format": "ulid" }] }`,
    },
    "allows a format of a later dialect": { dialect: "draft-04", good: `{ "format": "iri-reference" }` },
    "allows draft-03's spelling there": { dialect: "draft-03", good: `{ "format": "host-name" }` },
    "allows a configured format": { good: `{ "format": "datetime" }`, settings: { knownFormats: ["datetime"] } },
  },
};
