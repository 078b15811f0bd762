import {
  addTo,
  code,
  equal,
  inPlaceAncestors,
  isInTest,
  isObject,
  listed,
  insert,
  relativesOf,
  rename,
  set,
  since,
  type Edit,
  type Finding,
  type JsonValue,
  type Path,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";
import { declares, isOtherWord, keysOf, meantNames } from "../shared/declared-names.js";

const DEPENDING = ["dependencies", "dependentRequired", "dependentSchemas"];

/** A place that names a property without declaring it. */
interface Mention {
  name: string;
  at: Path;
  /** The list or map that it stands in. */
  among: readonly JsonValue[];
}

/** Whether it is a definition that only serves as an `if`. */
const isSharedTest = ({ referrers }: Subschema): boolean =>
  referrers.length > 0 && referrers.every(({ from }) => from.keyword === "if");

/** The names that the subschema requires, depends on or tests, and doesn't declare itself. */
function mentionsIn(node: Subschema): Mention[] {
  const { schema } = node;
  const isTest =
    node.keyword === "if" ||
    isSharedTest(node) ||
    (node.inPlace && inPlaceAncestors(node).some(({ keyword }) => keyword === "if"));
  const required = schema.required ?? [];
  const isDeclared =
    Array.isArray(required) && required.every((name) => typeof name === "string" && declares(node, name));
  if (!isTest && isDeclared && !(schema.dependencies ?? schema.dependentRequired ?? schema.dependentSchemas)) return [];
  const mentions: Mention[] = [];
  const add = (among: JsonValue | undefined, at: Path, areKeys: boolean): void => {
    if (!Array.isArray(among)) return;
    among.forEach((name, index) => {
      if (typeof name !== "string" || (!isTest && declares(node, name))) return;
      mentions.push({ name, at: [...at, areKeys ? name : index], among });
    });
  };
  if (isTest) add(keysOf(schema.properties), ["properties"], true);
  add(schema.required, ["required"], false);
  for (const keyword of DEPENDING) {
    const dependencies = schema[keyword];
    if (!isObject(dependencies)) continue;
    add(
      Object.keys(dependencies).filter((name) => dependencies[name] !== false),
      [keyword],
      true,
    );
    for (const name in dependencies) add(dependencies[name], [keyword, name], false);
  }
  return mentions;
}

/** A wrong spelling may be named in order to refuse it. */
function isRefusal(node: Subschema): boolean {
  return [node, ...inPlaceAncestors(node)].some(({ keyword, parent }) => {
    const then = keyword === "if" ? parent?.child("then") : undefined;
    return keyword === "not" || then?.value === false || then?.child("not")?.keys.length === 0;
  });
}

function editsFor({ at }: Mention, [first, ...more]: readonly string[]): Edit[] | undefined {
  const last = at.at(-1);
  if (typeof last !== "number") return more.length === 0 ? [rename(at, first!)] : undefined;
  return [set(at, first!), ...more.map((name, index) => insert(at.with(-1, last + 1 + index), name))];
}

/** One fault, with one fix, even if an `if` spells it in `properties` and again in `required`. */
function findingFor(mentions: readonly Mention[], meant: readonly string[]): Finding {
  const { name, at } = mentions[0]!;
  const edits = mentions.map((mention) => editsFor(mention, meant));
  const canFix = edits.every(Boolean) && (meant.length === 1 || mentions.length === 1);
  const effect = at[0] === "required" ? "is required" : at[0] === "properties" ? "is tested" : "is in a dependency";
  return {
    at,
    message: `${code(name)} ${effect}, but is declared nowhere, while ${listed(meant.map(code))} ${meant.length > 1 ? "are" : "is"}`,
    help: meant.length > 1 ? "write each name as a string of its own" : `write ${code(meant[0]!)}`,
    // From the last to the first, so that a key is renamed after the list below it.
    fix: canFix ? { safety: "unsafe", edits: edits.reverse().flatMap((some) => some!) } : undefined,
    covers: [...mentions.map((mention) => mention.at), ["default"], ["examples"]],
    holds: async () => meant.length > 1 || !(await isOtherWord(name, meant[0]!)),
  };
}

export const requiredNearMiss: Rule = {
  id: "required_near_miss",
  summary: "A name in `required`, a dependency or an `if` must be spelt as it is declared.",
  why: "An object with the declared property fails `required`, and one with the misspelt name passes unchecked. A misspelt condition or dependency never sees the property that it is about.",
  severity: "error",
  presets: ["bugs"],
  dialects: since("draft-04"),
  keywords: ["properties", "required", ...DEPENDING],
  fixes: "unsafe",
  supersedes: ["if_property_not_required", "required_properties_in_properties", "valid_default", "valid_examples"],

  check({ node }) {
    let mentions = mentionsIn(node);
    if (mentions.length === 0) return [];
    // Most names are declared by a parent, which spares the search.
    const parents = inPlaceAncestors(node).filter((parent) => !isInTest(parent));
    mentions = mentions.filter(({ name }) => !parents.some((parent) => declares(parent, name)));
    const relatives = mentions.length === 0 || isRefusal(node) ? undefined : relativesOf(node);
    if (!relatives) return [];

    const declarers = relatives.filter((one) => one.has("properties") && !isInTest(one) && !isSharedTest(one));
    const undeclared = node.document.project.patterns.unmatched(
      relatives.flatMap(({ schema }) => keysOf(schema.patternProperties)),
      mentions.map(({ name }) => name).filter((name) => !declarers.some((one) => declares(one, name))),
    );
    const byName = new Map<string, Mention[]>();
    for (const mention of mentions) if (undeclared.has(mention.name)) addTo(byName, mention.name, mention);
    const guess = meantNames(declarers);
    const lists = new Map<readonly JsonValue[], ReadonlySet<JsonValue>>();
    const isBeside = ({ among }: Mention, name: string): boolean =>
      (lists.get(among) ?? lists.set(among, new Set(among)).get(among)!).has(name);
    const alternatives =
      node.keyword === "anyOf" || node.keyword === "oneOf"
        ? relatives.filter(({ parent }) => parent === node.parent)
        : [];
    const isAlternative = (name: string): boolean =>
      alternatives.some((one) => one !== node && one.keys.length === 1 && equal(one.schema.required, [name]));
    return [...byName].flatMap(([name, same]) => {
      const meant = guess(name);
      // Whoever names both spellings knows that they are two.
      const isKnown = meant.some((other) => isAlternative(other) || same.some((mention) => isBeside(mention, other)));
      return meant.length === 0 || isKnown ? [] : findingFor(same, meant);
    });
  },

  examples: {
    "another naming style": {
      bad: `{ "properties": { "targetPath": {} }, "required": ["target_path"] }`,
      fixed: `{ "properties": { "targetPath": {} }, "required": ["targetPath"] }`,
      unsafe: true,
    },
    "two names in one string": {
      bad: `{ "properties": { "host": {}, "port": {} }, "required": ["host, port"] }`,
      fixed: `{ "properties": { "host": {}, "port": {} }, "required": ["host", "port"] }`,
      unsafe: true,
    },
    "a condition": {
      bad: `{ "properties": { "kind": {} }, "if": { "properties": { "knid": {} }, "required": ["knid"] }, "then": {} }`,
      fixed: `{ "properties": { "kind": {} }, "if": { "properties": { "kind": {} }, "required": ["kind"] }, "then": {} }`,
      unsafe: true,
    },
    "a dependency": {
      bad: `{ "properties": { "card": {}, "address": {} }, "dependentRequired": { "Card": ["adress"] } }`,
      fixed: `{ "properties": { "card": {}, "address": {} }, "dependentRequired": { "card": ["address"] } }`,
      unsafe: true,
    },
    "a singular, behind a reference": {
      bad: `{ "$ref": "#/$defs/a", "required": ["tag"], "$defs": { "a": { "properties": { "tags": {} } } } }`,
      fixed: `{ "$ref": "#/$defs/a", "required": ["tags"], "$defs": { "a": { "properties": { "tags": {} } } } }`,
      unsafe: true,
    },
    "allows a name that a sibling branch declares": {
      good: `{ "allOf": [{ "properties": { "user": {} }, "required": ["users"] }, { "properties": { "users": {} } }] }`,
    },
    "allows a name that the user of a definition declares": {
      good: `{ "$ref": "#/$defs/a", "properties": { "ID": {} }, "$defs": { "a": { "properties": { "id": {} }, "required": ["ID"] } } }`,
    },
    "allows a name that the same property declares elsewhere": {
      good: `{ "properties": { "a": { "properties": { "ID": {} } } }, "allOf": [{ "properties": { "a": { "properties": { "id": {} }, "required": ["ID"] } } }] }`,
    },
    "allows a name that a pattern declares": {
      good: `{ "properties": { "path": {} }, "patternProperties": { "^[A-Z]+$": {} }, "required": ["PATH"] }`,
    },
    "allows a name that a schema out of reach may declare": {
      good: `{ "$ref": "https://example.com/base", "properties": { "user": {} }, "required": ["users"] }`,
    },
    "allows names for other things": {
      good: `{ "properties": { "line1": {}, "minX": {}, "date": {}, "$id": {} }, "required": ["line2", "minY", "data", "id"] }`,
    },
    "allows both spellings": { good: `{ "properties": { "user": {} }, "required": ["user", "users"] }` },
    "allows either spelling": {
      good: `{ "properties": { "user": {} }, "anyOf": [{ "required": ["user"] }, { "required": ["users"] }] }`,
    },
    "allows refusing an old spelling": {
      good: `{ "properties": { "userId": {} }, "not": { "required": ["user_id"] } }`,
    },
    "allows another English word": {
      good: `{ "properties": { "state": {}, "count": {} }, "required": ["stage", "county"] }`,
    },
    "the other spelling of a word": {
      bad: `{ "properties": { "colour": {}, "entries": {} }, "required": ["color", "entry"] }`,
      fixed: `{ "properties": { "colour": {}, "entries": {} }, "required": ["colour", "entries"] }`,
      unsafe: true,
    },
  },
};
