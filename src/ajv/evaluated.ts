// What Ajv knows at compile time about evaluated properties and items. If it is all of them, it skips `unevaluated*`.
import { isObject } from "../json/index.js";
import type { Subschema } from "../schema/index.js";
import { ajvKeywords } from "./known.js";

type Subject = "properties" | "items";

/** `varying` is a count that Ajv keeps at run time. */
type Extent = "none" | "some" | "varying" | "all";

const MOST_STEPS = 500;

function merged(before: Extent, added: Extent): Extent {
  if (before === "none" || before === "some") return added === "none" ? before : added;
  return before;
}

function isTrivial(node: Subschema | undefined): boolean {
  if (!node) return true;
  const keywords = ajvKeywords(node.dialect);
  return node.value !== false && !node.keys.some((key) => keywords.get(key));
}

function ownItems(node: Subschema): Extent {
  const { items, prefixItems, minContains, maxContains } = node.schema;
  const hasTuple = Array.isArray(items);
  if (hasTuple ? node.has("additionalItems") : items !== undefined) return "all";
  if (!isTrivial(node.child("contains")) && (minContains !== 0 || maxContains !== undefined)) return "all";
  return hasTuple || (prefixItems !== undefined && node.dialect.keywords.has("prefixItems")) ? "some" : "none";
}

function ownProperties(node: Subschema): Extent {
  const { properties, patternProperties } = node.schema;
  if (node.has("additionalProperties")) return "all";
  if (isObject(patternProperties) && Object.keys(patternProperties).length > 0) return "varying";
  return isObject(properties) && Object.keys(properties).length > 0 ? "some" : "none";
}

/** Whether the keywords that Ajv compiles before `unevaluatedProperties` or `unevaluatedItems` leave it nothing. */
export function evaluatesAll(start: Subschema, subject: Subject): boolean {
  const closer = subject === "items" ? "unevaluatedItems" : "unevaluatedProperties";
  const compiling = new Set<Subschema>();
  let steps = 0;

  function extentOf(node: Subschema, isStart = false): Extent {
    // Of a schema that it is still compiling, Ajv knows nothing yet.
    if (compiling.has(node) || ++steps > MOST_STEPS) return "varying";
    const own = subject === "items" ? ownItems(node) : ownProperties(node);
    if (own === "all" || (!isStart && node.has(closer))) return "all";
    compiling.add(node);
    let extent: Extent = node.references.some(({ keyword }) => keyword !== "$ref") ? "varying" : "none";
    const mergeIfValid = (branch: Subschema): void => {
      const isSilent = extent === "none" && extentOf(branch) === "none";
      if (!isSilent) extent = merged(extent, "varying");
    };
    if (node.target) extent = merged(extent, extentOf(node.target));
    for (const branch of [...node.childrenOf("anyOf"), ...node.childrenOf("oneOf")]) mergeIfValid(branch);
    for (const branch of node.childrenOf("allOf")) extent = merged(extent, extentOf(branch));
    const [condition, ...outcomes] = ["if", "then", "else"].map((keyword) => node.child(keyword));
    if (condition && !outcomes.every(isTrivial)) {
      extent = merged(extent, extentOf(condition));
      for (const outcome of outcomes) if (!isTrivial(outcome)) mergeIfValid(outcome!);
    }
    extent = merged(extent, own);
    for (const branch of [...node.childrenOf("dependencies"), ...node.childrenOf("dependentSchemas")]) {
      if (!isTrivial(branch)) mergeIfValid(branch);
    }
    compiling.delete(node);
    return extent;
  }

  return extentOf(start, true) === "all";
}
