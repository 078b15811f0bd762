// What the rules for Ajv's strict mode share.
import {
  isInDetached,
  since,
  strictComplaints,
  type Complaint,
  type Context,
  type Finding,
  type Kind,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";
import { isExempt } from "./store.js";

export const STRICT_RULE = {
  severity: "error",
  presets: ["schemastore"],
  dialects: since("draft-04"),
  scope: "root",
  guards: "strict",
} as const satisfies Partial<Rule>;

/** The checks that `ajvNotStrictMode` switches off. */
const OPTIONAL = new Set<Kind>([
  "missingType",
  "foreignType",
  "unionType",
  "openTuple",
  "undeclared",
  "matchingProperty",
]);

/** A reference can make a schema of what is also data, such as the value of `const`. */
function isData(node: Subschema): boolean {
  return !node.isLinted && isInDetached(node);
}

/** Turns each subschema's complaints of one kind into findings at that subschema, unless the file is exempt. */
export function strictFindings<K extends Kind>(
  { node: root, file }: Context,
  kind: K,
  findingsOf: (complaints: Complaint<K>[], node: Subschema) => Finding[],
): Finding[] {
  const found = strictComplaints(root).of(kind);
  if (found.length === 0 || isExempt(file, OPTIONAL.has(kind) ? "ajvNotStrictMode" : "skiptest")) return [];
  return found.flatMap(([node, complaints]) => {
    const findings = findingsOf(complaints, node);
    for (const finding of findings) finding.node = node;
    return isData(node) ? findings.map((finding) => ({ ...finding, fix: undefined })) : findings;
  });
}
