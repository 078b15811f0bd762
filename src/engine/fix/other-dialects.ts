import { toPointer } from "../../json/index.js";
import type { FileFacts, Fix, Rule } from "../../rule/index.js";
import { inDialect } from "../../schema/graph/other-dialect.js";
import type { Dialect, Subschema } from "../../schema/index.js";
import { isConditional } from "../conditionals.js";
import type { Hit } from "../run-file.js";
import { hasDoubtfulIds } from "./doubtful-ids.js";

const identity = (node: Subschema, fix: Fix): string => `${toPointer(node.path)} ${JSON.stringify(fix.edits)}`;

function safeFixesIn(dialect: Dialect, rule: Rule, checked: Subschema, file: FileFacts): Set<string> {
  const node = inDialect(checked, dialect);
  try {
    const fixes = new Map<Fix, Subschema>();
    for (const answer of rule.check({ schema: node.schema, node, dialect, file })) {
      if (!isConditional(answer) && answer.fix?.safety === "safe") fixes.set(answer.fix, answer.node ?? node);
    }
    return new Set([...fixes].map(([fix, holder]) => identity(holder, fix)));
  } catch {
    return new Set();
  }
}

/** Answers whether a rule offers the same safe fix in every dialect that a validator may read the subschema in. */
export function otherDialectsJudge(file: FileFacts): (hit: Hit, fix: Fix) => boolean {
  // The findings of one check come in a row, so remembering the last check is enough.
  let last: { rule: Rule; checked: Subschema; offers: Set<string>[] } | undefined;
  return ({ rule, node, checked }, fix) => {
    if (hasDoubtfulIds(node.document.root)) return false;
    const { otherDialects } = node.resource;
    if (otherDialects.length === 0) return true;
    if (!otherDialects.every(({ name }) => rule.dialects.includes(name))) return false;
    if (!checked) return true;
    if (last?.rule !== rule || last.checked !== checked) {
      last = { rule, checked, offers: otherDialects.map((dialect) => safeFixesIn(dialect, rule, checked, file)) };
    }
    const wanted = identity(node, fix);
    return last.offers.every((offers) => offers.has(wanted));
  };
}
