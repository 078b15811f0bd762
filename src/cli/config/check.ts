import configurationSchema from "../../../jsonschema.schema.json" with { type: "json" };
import { toPointer, type JsonValue } from "../../json/index.js";
import { timebox } from "../../node/timebox.js";
import { Project } from "../../schema/index.js";
import type { Parsed } from "../../syntax/index.js";
import { code } from "../../text/index.js";
import { checkDirectly, describeViolation } from "../../validate/index.js";
import { didYouMean, inputError, placeOf } from "../errors.js";

/** Throws at the first place where one of the product's own files fails the schema of its kind. */
export function checkFile(file: string, parsed: Parsed, schema: unknown): void {
  const project = new Project({ timebox });
  const { root } = project.add({ uri: "tag:jsonschema-tidy,2026:own", value: schema as JsonValue });
  // With no value to change, this only resolves the schema's references to itself.
  project.update(new Map());
  const verdict = checkDirectly(root, parsed.value, { steps: Infinity });
  if (verdict.kind === "valid") return;
  if (verdict.kind === "undecided") throw new Error(`can't check ${file}: ${verdict.cause}`);
  const { instancePath, instance, node } = verdict.violation;
  const allowed = (node.value as { enum?: string[] }).enum;
  const help = allowed && typeof instance === "string" ? didYouMean(instance, allowed) : undefined;
  const subject = instancePath.length > 0 ? `${code(toPointer(instancePath))}: ` : "";
  const message = describeViolation(verdict.violation);
  const place = placeOf(file, parsed, instancePath);
  throw inputError(subject + message, place, message.includes("did you mean") ? undefined : help);
}

export function checkConfiguration(file: string, parsed: Parsed): void {
  checkFile(file, parsed, configurationSchema);
}
