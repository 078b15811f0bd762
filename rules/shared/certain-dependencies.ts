// Dependencies of a property that is always there.
import {
  code,
  insert,
  isObject,
  listed,
  own,
  remove,
  set,
  type Edit,
  type Finding,
  type JsonObject,
  type JsonValue,
  type Subschema,
} from "../../src/rule/kit.js";
import { pedanticUnlessSafe, withoutFix, withUnsafeFix } from "./drop-keyword.js";

const isName = (value: JsonValue): value is string => typeof value === "string";

/** In draft-03, the subschema of a property, if its `required` flag counts. */
function flagHolder(node: Subschema, name: string): JsonObject | undefined {
  const value = node.child("properties", name)?.value;
  return isObject(value) && value.$ref === undefined ? value : undefined;
}

function requiredNames(node: Subschema): string[] {
  const { required, properties } = node.schema;
  if (!node.dialect.requiredIsFlag) return Array.isArray(required) ? required.filter(isName) : [];
  return isObject(properties)
    ? Object.keys(properties).filter((name) => flagHolder(node, name)?.required === true)
    : [];
}

function namesIn(dependency: JsonValue | undefined, { dialect }: Subschema): string[] | undefined {
  if (typeof dependency === "string" && dialect.dependencyMayBeName) return [dependency];
  return Array.isArray(dependency) && dependency.every(isName) ? dependency : undefined;
}

export function certainDependencies(node: Subschema, keyword: "dependencies" | "dependentRequired"): Finding[] {
  const { [keyword]: dependencies, required, properties } = node.schema;
  if (!isObject(dependencies)) return [];
  const present = new Set(requiredNames(node));
  const alreadyRequired = present.size;
  const triggers: string[] = [];
  for (const name of present) {
    const needed = namesIn(own(dependencies, name), node);
    if (needed) triggers.push(name);
    for (const other of needed ?? []) present.add(other);
  }
  if (triggers.length === 0) return [];

  const added = [...present].slice(alreadyRequired);
  const { requiredIsFlag } = node.dialect;
  const requires = (name: string, at: number): Edit =>
    requiredIsFlag
      ? set(["properties", name, "required"], true)
      : insert(["required", (required as []).length + at], name);
  const isSpent = triggers.length === Object.keys(dependencies).length;
  const removals = isSpent ? [remove([keyword])] : triggers.map((name) => remove([keyword, name]));
  const finding: Finding = {
    at: [keyword],
    also: [[requiredIsFlag ? "properties" : "required"]],
    message: `${code(triggers[0]!)} is required, so its entry in ${code(keyword)} always applies`,
    help: added.length > 0 ? `require ${listed(added.map(code))} outright` : "remove the entry",
    fix: { safety: "safe", edits: [...added.map(requires), ...removals] },
  };
  if (requiredIsFlag) {
    return [
      added.every((name) => flagHolder(node, name)) ? finding : pedanticUnlessSafe(withoutFix(finding, finding.help!)),
    ];
  }
  if (triggers.includes("__proto__")) return [pedanticUnlessSafe(withUnsafeFix(finding, "Ajv skips that entry now"))];
  if (added.every((name) => isObject(properties) && Object.hasOwn(properties, name))) return [finding];
  return [pedanticUnlessSafe(withUnsafeFix(finding, "Ajv's strict mode also wants each in `properties`"))];
}
