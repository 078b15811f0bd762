import { isTypeName } from "../../schema/index.js";
import { APPLICATORS } from "./applicators.js";
import { all, any, FALSE, not, ofKinds, required, TRUE } from "./formula.js";
import { kindsOfTypes } from "./kinds.js";
import type { Translation } from "./site.js";

/** `type` and `disallow` list names and schemas. */
const union: Translation = (value, site, keyword) => {
  const parts = (Array.isArray(value) ? value : [value]).map((member, at) => {
    if (typeof member !== "string") return site.child(keyword, at);
    if (isTypeName(member)) return ofKinds(kindsOfTypes([member]));
    // The draft lets a type that it doesn't list accept anything.
    return member === "any" || keyword === "type" ? TRUE : FALSE;
  });
  return keyword === "type" ? any(parts) : not(any(parts));
};

/** Each property says for itself whether it is required. */
const properties: Translation = (value, site, keyword) => {
  const declared = APPLICATORS.properties(value, site, keyword);
  const demanded = site.node.childrenOf(keyword).filter((child) => (child.target ?? child).schema.required === true);
  return declared && all([declared, required(demanded.map(({ key }) => String(key)))]);
};

export const DRAFT_03_KEYWORDS: Readonly<Record<string, Translation>> = {
  type: union,
  disallow: union,
  extends: (value, site, keyword) =>
    Array.isArray(value) ? APPLICATORS.allOf(value, site, keyword) : site.child(keyword),
  properties,
  required: () => TRUE,
};
