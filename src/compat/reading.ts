import type { Step } from "../json/index.js";
import type { JsonValue } from "../json/index.js";
import { that, type Constraint } from "../reason/index.js";
import { appliedDialect } from "../schema/dialect/ajv-reading.js";
import type { Subschema } from "../schema/index.js";

/** Which of a subschema's keywords count, by the specification or as Ajv reads it. */
export class Reading {
  constructor(readonly asAjv: boolean | undefined) {}

  applies(node: Subschema, keyword: string): boolean {
    const dialect = appliedDialect(node.dialect, this.asAjv);
    if (!node.has(keyword) || !dialect.keywords.has(keyword)) return false;
    return keyword === "$ref" || !(dialect.refHidesSiblings && node.refHidesSiblings);
  }

  valueOf(node: Subschema, keyword: string): JsonValue | undefined {
    return this.applies(node, keyword) ? node.schema[keyword] : undefined;
  }

  child(node: Subschema, keyword: string, key?: Step): Subschema | undefined {
    return this.applies(node, keyword) ? node.child(keyword, key) : undefined;
  }

  children(node: Subschema, keyword: string): Subschema[] {
    return this.applies(node, keyword) ? node.childrenOf(keyword) : [];
  }

  /** What an instance must pass too: the target of `$ref`, and the parts of `allOf`. */
  parts(node: Subschema): Subschema[] {
    return [...(node.target ? [node.target] : []), ...this.children(node, "allOf")];
  }

  /** The subschemas of the first items, and that of all later ones. */
  items(node: Subschema): { tuple: Subschema[]; rest: Subschema | undefined } {
    const { tupleKeyword, restKeyword } = appliedDialect(node.dialect, this.asAjv);
    if (!Array.isArray(this.valueOf(node, tupleKeyword))) return { tuple: [], rest: this.child(node, "items") };
    return { tuple: this.children(node, tupleKeyword), rest: this.child(node, restKeyword) };
  }

  /** The subschemas of `properties` and `patternProperties` that apply to a property. */
  declarationsOf(node: Subschema, name: string): Subschema[] {
    const { patterns } = node.document.project;
    const byPattern = this.children(node, "patternProperties").filter(
      ({ key }) => patterns.test(String(key), name) !== false,
    );
    const byName = this.child(node, "properties", name);
    return byName ? [byName, ...byPattern] : byPattern;
  }

  /** Passed by the names that `additionalProperties` applies to. */
  undeclaredNames(node: Subschema): Constraint {
    const keysOf = (keyword: string): string[] => this.children(node, keyword).map(({ key }) => String(key));
    const patterns = keysOf("patternProperties").map((pattern) => that.matches(pattern, node));
    return that.fails(that.any(that.isAmong(keysOf("properties")), ...patterns));
  }
}
