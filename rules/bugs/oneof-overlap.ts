import {
  ajvFormats,
  code,
  draft07,
  checkDirectly,
  inForceAt,
  isInTest,
  isObject,
  partsOf,
  oneOfOverlap,
  quote,
  rename,
  since,
  type Overlap,
  type Path,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";
import { storeOption } from "../shared/store.js";

function messageFor({ inner, outer, kind, witness, optionalTag, unknownFormat }: Overlap): string {
  const [first, second] = [Number(inner.key), Number(outer.key)].sort((a, b) => a - b);
  if (kind === "equal")
    return `branches ${first} and ${second} are the same, so \`oneOf\` rejects all that they describe`;
  const cause =
    optionalTag !== undefined
      ? `: neither requires ${code(optionalTag)}`
      : unknownFormat !== undefined
        ? `: validators skip the unknown format ${code(unknownFormat)}`
        : "";
  if (witness !== undefined)
    return `${quote(witness)} matches branches ${first} and ${second}, so \`oneOf\` rejects it${cause}`;
  return `all that matches branch ${inner.key} matches branch ${outer.key} too, so \`oneOf\` rejects it`;
}

/** The default and the examples, if they fail only because they match twice. */
function casualties(node: Subschema): Path[] {
  const { default: preset, examples } = node.schema;
  const values = [...(Array.isArray(examples) ? examples.slice(0, 20) : []), ...(preset === undefined ? [] : [preset])];
  return values.flatMap((value, at) => {
    const verdict = checkDirectly(node, value, { steps: 1000 });
    if (verdict.kind !== "invalid" || verdict.violation.node !== node || !verdict.violation.matches) return [];
    return [preset !== undefined && at === values.length - 1 ? ["default"] : ["examples", at]];
  });
}

/** The overlap makes the tag required. That is against the author's intent if it has a default, or other names are required. */
function isMeantAsOptional(tag: string, { inner, witness }: Overlap): boolean {
  if (isObject(witness) && Object.keys(witness).length > 0) return true;
  const parts = [inForceAt(inner), ...inner.parent!.childrenOf("oneOf").map(partsOf)].flat();
  return parts.some((part) => part.child("properties", tag)?.has("default"));
}

export const oneofOverlap: Rule = {
  id: "oneof_overlap",
  summary: "The branches of `oneOf` must not overlap.",
  why: "`oneOf` means exactly one. A value that two branches describe is rejected, though each would take it.",
  severity: "error",
  presets: ["bugs"],
  dialects: since("draft-04"),
  keywords: ["oneOf"],
  fixes: "unsafe",
  supersedes: ["oneof_to_anyof_disjoint_types", "valid_default", "valid_examples"],

  check({ node, dialect, file }) {
    const isKnownFormat = (name: string): boolean =>
      dialect.formats.has(name) ||
      ajvFormats(draft07).has(name) ||
      file.settings.knownFormats.includes(name) ||
      storeOption(file, "unknownFormat").includes(name);
    // The tools for API descriptions choose the branch by the discriminator.
    const isChosen = node.has("discriminator") && node.dialect.keywords.has("discriminator");
    const overlap = node.refHidesSiblings || isChosen ? undefined : oneOfOverlap(node, isKnownFormat);
    if (!overlap || isInTest(node)) return [];
    if (overlap.optionalTag !== undefined) {
      const help = `require ${code(overlap.optionalTag)} in each branch but the one that applies without it`;
      const covers = casualties(node);
      const harmless = covers.length === 0 && !isMeantAsOptional(overlap.optionalTag, overlap);
      return [{ at: ["oneOf"], message: messageFor(overlap), help, covers, harmless, wasOtherRule: true }];
    }
    const isFree = !node.has("anyOf");
    return [
      {
        at: ["oneOf"],
        message: messageFor(overlap),
        help: isFree ? "use `anyOf`, which lets several branches match" : "make the branches exclude each other",
        fix: isFree ? { safety: "unsafe", edits: [rename(["oneOf"], "anyOf")] } : undefined,
        covers: casualties(node),
        wasOtherRule: overlap.unknownFormat !== undefined,
      },
    ];
  },

  examples: {
    "suggestions beside any string": {
      bad: `{ "oneOf": [{ "enum": ["less", "more"] }, { "type": "string" }] }`,
      fixed: `{ "anyOf": [{ "enum": ["less", "more"] }, { "type": "string" }] }`,
      unsafe: true,
    },
    "an integer is a number": { bad: `{ "anyOf": [{}], "oneOf": [{ "type": "integer" }, { "type": "number" }] }` },
    "a value in two lists": { bad: `{ "anyOf": [{}], "oneOf": [{ "enum": [1, 2] }, { "const": 2.0 }] }` },
    "equal branches": { bad: `{ "anyOf": [{}], "oneOf": [{ "minimum": 1 }, { "minimum": 1 }] }` },
    "a pattern of which we know no match": {
      bad: `{ "anyOf": [{}], "oneOf": [{ "type": "string", "pattern": "^(?=.*7)" }, { "type": "string" }] }`,
    },
    "open objects that require nothing": {
      bad: `{ "anyOf": [{}], "oneOf": [{ "properties": { "aws": {} } }, { "properties": { "gcp": {} } }] }`,
    },
    "an object's branch without `type`": {
      bad: `{ "anyOf": [{}], "oneOf": [{ "type": "string" }, { "required": ["a"] }] }`,
    },
    "allows an overlap of only `[]`": {
      good: `{ "type": "array", "oneOf": [{ "items": { "type": "string" } }, { "items": { "type": "number" } }] }`,
    },
    "allows branches that differ by `required`": {
      good: `{ "oneOf": [{ "required": ["a"] }, { "required": ["b"] }] }`,
    },
    "allows a type that no branch speaks of": {
      good: `{ "type": ["object", "null"], "oneOf": [{ "required": ["a"] }, { "required": ["b"] }] }`,
    },
    "a tag that no branch requires": {
      bad: `{ "oneOf": [{ "properties": { "a": {}, "kind": { "const": 1 } } }, { "properties": { "kind": { "const": 2 } } }] }`,
    },
    "a tag with a default": {
      preset: "bugs",
      bad: `{ "oneOf": [{ "properties": { "kind": { "const": 1, "default": 1 } } }, { "properties": { "kind": { "const": 2 } } }] }`,
    },
    "a branch that only requires more than another": {
      bad: `{ "anyOf": [{}], "oneOf": [{ "required": ["a"] }, { "required": ["a", "b"] }] }`,
    },
    "formats that no validator knows": {
      bad: `{ "anyOf": [{}], "type": "string", "oneOf": [{ "format": "semver" }, { "format": "git-ref" }] }`,
    },
    "allows a configured format": {
      good: `{ "oneOf": [{ "const": "" }, { "type": "string", "format": "semver" }] }`,
      settings: { knownFormats: ["semver"] },
    },
    "allows a tag that the parent requires": {
      good: `{ "required": ["kind"], "oneOf": [{ "properties": { "kind": { "const": 1 } } }, { "properties": { "kind": { "const": 2 } } }] }`,
    },
    "allows one branch for a missing tag": {
      good: `{ "oneOf": [{ "properties": { "kind": { "const": 1 } } }, { "required": ["kind"], "properties": { "kind": { "const": 2 } } }] }`,
    },
    "allows branches that `not` separates": { good: `{ "oneOf": [{ "const": "a" }, { "not": { "const": "a" } }] }` },
    "allows different formats": {
      good: `{ "type": "string", "oneOf": [{ "format": "ipv4" }, { "format": "hostname" }] }`,
    },
    "allows an overlap that the parent rules out": {
      good: `{ "minLength": 2, "oneOf": [{ "enum": ["a", "bb"] }, { "enum": ["a"] }] }`,
    },
    "leaves draft-04's `const` to its rule": {
      dialect: "draft-04",
      good: `{ "oneOf": [{ "const": 1 }, { "const": 2 }] }`,
    },
  },
};
