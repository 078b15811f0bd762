import { isObject, remove, type JsonValue } from "../json/index.js";
import { code } from "../schema/index.js";
import type { Finding } from "./rule.js";

export function isEmptyObject(value: JsonValue | undefined): boolean {
  if (!isObject(value)) return false;
  for (const _ in value) return false;
  return true;
}

/** `{}` or `true`, which accept everything. */
export function isEmptySchema(value: JsonValue | undefined): boolean {
  return value === true || isEmptyObject(value);
}

/** A keyword that changes no verdict, with the safe fix that drops it. */
export function idleKeyword(keyword: string, message: string): Finding {
  return {
    at: [keyword],
    message,
    help: `remove ${code(keyword)}`,
    fix: { safety: "safe", edits: [remove([keyword])] },
  };
}

/** The same finding where its fix would not be safe. Nothing can be done about it blindly, so it is pedantic. */
export function withoutFix(finding: Finding, help: string): Finding {
  return { ...finding, help, fix: undefined, pedantic: true };
}

/** The same finding where its fix may change a verdict or lose documentation, though the intent is plain. */
export function withUnsafeFix(finding: Finding, risk: string): Finding {
  const fix = finding.fix && { ...finding.fix, safety: "unsafe" as const };
  return { ...finding, help: `${finding.help}; ${risk}`, fix, pedantic: true };
}
