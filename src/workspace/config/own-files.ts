import configurationSchema from "../../../jsonschema.schema.json" with { type: "json" };
import { inputProblem, placeOfValue, syntaxProblem } from "../../diagnostic/index.js";
import { toPointer, type JsonValue } from "../../json/index.js";
import { Project } from "../../schema/index.js";
import { jsonSyntax, SyntaxFault, type Parsed, type Source } from "../../syntax/index.js";
import { code, didYouMean } from "../../text/index.js";
import { checkDirectly, describeViolation } from "../../validate/index.js";
import type { Host } from "../host.js";
import { warnOfUnknownKeys } from "./unknown-keys.js";

/** Throws at the first place where one of the product's own files fails the schema of its kind. */
export function checkFile(host: Host, uri: string, parsed: Parsed, schema: unknown): void {
  const project = new Project({ timebox: host.timebox });
  const { root } = project.add({ uri: "tag:jsonschema-tidy,2026:own", value: schema as JsonValue });
  // With no value to change, this only resolves the schema's references to itself.
  project.update(new Map());
  const verdict = checkDirectly(root, parsed.value, { steps: Infinity });
  if (verdict.kind === "valid") return;
  if (verdict.kind === "undecided") throw new Error(`can't check ${uri}: ${verdict.cause}`);
  const { instancePath, instance, node } = verdict.violation;
  const allowed = (node.value as { enum?: string[] }).enum;
  const help = allowed && typeof instance === "string" ? didYouMean(instance, allowed) : undefined;
  const subject = instancePath.length > 0 ? `${code(toPointer(instancePath))}: ` : "";
  const message = describeViolation(verdict.violation);
  const place = placeOfValue(uri, parsed, instancePath);
  throw inputProblem(subject + message, place, message.includes("did you mean") ? undefined : help);
}

export function checkConfiguration(host: Host, uri: string, parsed: Parsed): void {
  checkFile(host, uri, parsed, configurationSchema);
  warnOfUnknownKeys(host, uri, parsed);
}

/** Reads a JSON file that a run can't do without. Comments and trailing commas are allowed. */
export function readJsonFile(host: Host, uri: string): Source {
  const file = host.readText(uri);
  const parsed = file.fault ?? jsonSyntax.parse(file.text);
  if (parsed instanceof SyntaxFault) throw syntaxProblem({ ...file, uri }, parsed);
  return parsed;
}
