// What schemas keep from draft-04 when only their `$schema` is changed.
import { code, isNumber, remove, rename, set, type Edit, type Finding, type Subschema } from "../../src/rule/kit.js";

const unsafe = (...edits: Edit[]): Finding["fix"] => ({ safety: "unsafe", edits });

function plainId(node: Subschema): Finding[] {
  const {
    schema: { id },
    dialect,
  } = node;
  // Beside `$id` it is there for older tools.
  if (typeof id !== "string" || dialect.idKeyword === "id" || node.has("$id")) return [];
  const finding = {
    at: ["id"],
    message: `\`id\` is not a keyword of ${dialect.name}, so it names nothing, and Ajv refuses the schema`,
  };
  const [, anchor] = /^#([a-z][-\w.]*)$/i.exec(id) ?? [];
  if (anchor !== undefined && dialect.keywords.has("$anchor")) {
    const fix = node.has("$anchor") ? undefined : unsafe(set(["id"], anchor), rename(["id"], "$anchor"));
    return [{ ...finding, help: "write it as `$anchor`", fix }];
  }
  if (anchor !== undefined || (!node.parent && !/#./.test(id))) {
    return [{ ...finding, help: "write it as `$id`", fix: unsafe(rename(["id"], "$id")) }];
  }
  // Below the root, an id that starts to count would change what references mean.
  return [{ ...finding, help: "remove it, or write it as `$id` if references use it" }];
}

function exclusiveFlag(node: Subschema, flag: string, bound: string): Finding[] {
  const isExclusive = node.schema[flag];
  if (typeof isExclusive !== "boolean" || node.dialect.exclusiveIsFlag) return [];
  const finding = {
    at: [flag],
    message: `${code(flag)} is a number in ${node.dialect.name}, not a flag, so validators refuse the schema`,
  };
  if (!isExclusive) return [{ ...finding, help: "remove it", fix: unsafe(remove([flag])) }];
  if (!isNumber(node.schema[bound])) return [{ ...finding, help: "give it the bound itself" }];
  return [
    { ...finding, help: `give it the value of ${code(bound)}`, fix: unsafe(remove([flag]), rename([bound], flag)) },
  ];
}

export function draft04Habits(node: Subschema, knownKeywords: readonly string[]): Finding[] {
  const { id, exclusiveMinimum, exclusiveMaximum } = node.schema;
  if (id === undefined && exclusiveMinimum === undefined && exclusiveMaximum === undefined) return [];
  return [
    ...(knownKeywords.includes("id") ? [] : plainId(node)),
    ...exclusiveFlag(node, "exclusiveMinimum", "minimum"),
    ...exclusiveFlag(node, "exclusiveMaximum", "maximum"),
  ];
}
