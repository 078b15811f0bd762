// The names of Python's modules and objects, and the entry points that refer to them.
import { areExtras } from "./requirements.js";

const KEYWORDS = new Set(
  `False None True and as assert async await break class continue def del elif else except finally for from global if
  import in is lambda nonlocal not or pass raise return try while with yield`.split(/\s+/),
);

/** PEP 3131, as `str.isidentifier` has it: a keyword passes. */
export const isIdentifier = (text: string): boolean => /^[_\p{XID_Start}]\p{XID_Continue}*$/u.test(text);

export const isDottedName = (text: string): boolean => text.split(".").every(isIdentifier);

/** A module such as `pip-run` can't follow `import`, but `python -m` runs it. `-stubs` is kept for PEP 561. */
export function isRelaxedModuleName(text: string): boolean {
  return !/^-|-(stubs)?$/.test(text) && isDottedName(text.replaceAll("-", "_"));
}

/** PEP 561: the stubs of `a.b` are `a-stubs.b`. */
export function isStubName(text: string): boolean {
  const [top = "", ...rest] = text.split(".");
  return top.endsWith("-stubs") && [top.slice(0, -"-stubs".length), ...rest].every(isIdentifier);
}

/** PEP 794: what may follow `import`, and then perhaps `; private`. */
export function isImportName(text: string): boolean {
  const [name = "", ...marks] = text.split(";");
  if (marks.length > 0 && marks.join(";").trimStart() !== "private") return false;
  const parts = (marks.length > 0 ? name.trimEnd() : name).split(".");
  return parts.every((part) => isIdentifier(part) && !KEYWORDS.has(part));
}

/** PEP 517: `module.path` or `module.path:object.path`. */
export function isObjectReference(text: string): boolean {
  const parts = text.split(":");
  return parts.length <= 2 && parts.every((part) => isDottedName(part.trim()));
}

export const isEntryPointGroup = (text: string): boolean =>
  text.split(".").every((part) => /^[\p{L}\p{N}_]+$/u.test(part));

export function isEntryPointName(text: string): boolean {
  return text !== "" && text === text.trim() && !text.startsWith("[") && !text.includes("=");
}

/** An object reference, which older projects follow with extras. */
export function isEntryPointReference(text: string): boolean {
  const [, reference, extras = ""] = /^([^[]*)(?:\[([^\]]*)\]\s*)?$/.exec(text) ?? [];
  return reference !== undefined && isObjectReference(reference) && areExtras(extras);
}
