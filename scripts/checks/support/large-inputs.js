// Huge, deep and exponential schemas. Each names the rule that must speak of it, to show that it was really linted.
export const DRAFT_07 = "http://json-schema.org/draft-07/schema#";

const listOf = (length, item) => Array.from({ length }, (_, at) => item(at));
const mapOf = (length, prefix, value) => Object.fromEntries(listOf(length, (at) => [prefix + at, value(at)]));
const ref = (at) => ({ $ref: `#/definitions/d${at}` });
const json = (keywords) => JSON.stringify({ $schema: DRAFT_07, ...keywords });
const tagged = (at) => ({ type: "object", properties: { kind: { const: `k${at}` } }, required: ["kind"] });

const nonWord = (at) => `zq${String(at).replace(/./g, (digit) => "bcdfghjklm"[digit])}qz`;

function nested(depth, open, close) {
  const inner = `${open.repeat(depth)}{"enum":[1]}${close.repeat(depth)}`;
  return `{"$schema":"${DRAFT_07}",${inner.slice(1)}`;
}

function doubling(keyword) {
  const step = (at) => ({ [keyword]: [ref(at + 1), { title: "Again", allOf: [ref(at + 1)] }] });
  return json({ allOf: [ref(0)], default: 1, definitions: { ...mapOf(40, "d", step), d40: { type: "string" } } });
}

const yaml = (lines) => `$schema: "${DRAFT_07}"\n${lines.join("\n")}\n`;
const ALMOST = `${"a".repeat(50)}!`;

/** `rule` is the finding that it gets, or `note` what is said instead. `fixes` means that `--fix` repairs the finding. */
export const LARGE_INPUTS = {
  "an enum of 100,000 strings": {
    text: () => json({ enum: listOf(100_000, (at) => `v${at}`), default: "none" }),
    rule: "valid_default",
  },
  "an enum of 100,000 strings, half of them repeats": {
    text: () => json({ enum: listOf(100_000, (at) => `v${at >> 1}`) }),
    rule: "duplicate_enum_values",
    fixes: true,
  },
  "an enum of 20,000 objects": {
    text: () => json({ enum: listOf(20_000, (id) => ({ id, name: `n${id}` })), default: { id: -1 } }),
    rule: "valid_default",
  },
  "50,000 properties, each with a fix": {
    text: () => json({ type: "object", properties: mapOf(50_000, "p", () => ({ enum: [1] })) }),
    rule: "enum_to_const",
    fixes: true,
  },
  "50,000 properties in YAML": {
    name: "large.yaml",
    text: () => yaml(["properties:", ...listOf(50_000, (at) => `  p${at}:\n    enum:\n      - 1`)]),
    rule: "enum_to_const",
    fixes: true,
  },
  "30,000 properties, each required under another spelling": {
    text: () => json({ properties: mapOf(30_000, "a_", () => true), required: listOf(30_000, (at) => `A${at}`) }),
    rule: "required_near_miss",
  },
  "30,000 misspelt properties": {
    text: () =>
      json({
        properties: Object.fromEntries(
          listOf(30_000, (at) => [`treshold_${nonWord(at)}`, { description: "Threshold" }]),
        ),
      }),
    rule: "misspelt_name",
  },
  "an enum of 50,000 strings, a tenth with a space at the end": {
    text: () => json({ enum: listOf(50_000, (at) => nonWord(at) + (at % 10 === 0 ? " " : "")) }),
    rule: "stray_character",
  },
  "10,000 oneOf branches": {
    text: () => json({ oneOf: listOf(10_000, tagged), default: {} }),
    rule: "valid_default",
  },
  "nesting of 1,000 through properties": {
    text: () => nested(1000, '{"type":"object","properties":{"a":', "}}"),
    rule: "enum_to_const",
    fixes: true,
  },
  "nesting of 1,000 through anyOf": {
    text: () => nested(1000, '{"anyOf":[{"type":"null"},', "]}"),
    rule: "enum_to_const",
  },
  "nesting of 100,000": { text: () => nested(100_000, '{"not":', "}"), rule: "invalid_json" },
  "nesting of 100,000 in YAML": {
    name: "large.yaml",
    text: () => yaml(["examples:", `${"- ".repeat(100_000)}1`]),
    rule: "invalid_json",
  },
  "a ring of 10,000 references": {
    text: () => json({ allOf: [ref(0)], definitions: mapOf(10_000, "d", (at) => ref((at + 1) % 10_000)) }),
    rule: "ref_cycle",
  },
  "10,000 dead references": {
    text: () =>
      json({ properties: mapOf(10_000, "p", (at) => ref(`${at}x`)), definitions: mapOf(10_000, "d", () => true) }),
    rule: "unknown_local_ref",
  },
  "references that double 40 times through allOf": { text: () => doubling("allOf"), rule: "valid_default" },
  "references that double 40 times through oneOf": { text: () => doubling("oneOf"), rule: "valid_default" },
  "aliases that double 40 times": {
    name: "large.yaml",
    text: () => yaml(["examples:", "- &a0 [1]", ...listOf(40, (at) => `- &a${at + 1} [*a${at}, *a${at}]`)]),
    rule: "invalid_json",
  },
  "a default against a catastrophic pattern": {
    text: () => json({ type: "string", pattern: "^(a+)+$", default: ALMOST }),
    note: "valid_default gave up",
  },
  "a default against 1,000 catastrophic patterns": {
    text: () => json({ patternProperties: mapOf(1000, "^(a+)+", () => false), default: { [ALMOST]: 1 } }),
    note: "valid_default gave up",
  },
  "300 branches of 24 branches of 4 tagged branches": {
    text: () => {
      const oneOf = (length, make) => ({ oneOf: Array.from({ length }, (_, at) => make(at)) });
      const tagged = (tag) => ({ properties: { kind: { const: tag } } });
      return json(oneOf(300, (a) => oneOf(24, (b) => oneOf(4, (c) => tagged(`${a}-${b}-${c}`)))));
    },
  },
  "30,000 patterns that backtrack, each with a slip": {
    text: () => {
      const patternAt = (at) => (at % 2 ? `^([a-z]+${at})+.com$` : `([0-9]{2}-${at})+[a-f]{4}[0-9]+`);
      const entries = Array.from({ length: 30_000 }, (_, at) => [`p${at}`, { pattern: patternAt(at) }]);
      return json({ properties: Object.fromEntries(entries) });
    },
    rule: "pattern_unanchored",
  },
};
