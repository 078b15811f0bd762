import type { JsonObject } from "../../json/index.js";
import type { Subschema } from "../../schema/index.js";
import type { DataFormat } from "../../syntax/data/index.js";
import { SyntaxFault, type Parsed } from "../../syntax/index.js";
import { describeViolation, neighboursOf } from "../../validate/index.js";
import type { InstanceOptions } from "../../validate/validate-instance.js";
import { CliError } from "../errors.js";
import { placed } from "../validation/diagnostics.js";
import { instancesOf, type DataFile, type Instance } from "../validation/instances.js";
import { faultError, type Outcome, type Validator } from "../validation/validator.js";
import type { Associations } from "./associations.js";
import type { Catalog } from "./catalog.js";
import type { Association, CatalogFailure } from "./options.js";
import type { CheckReport } from "./report.js";
import { whySuppressed } from "./suppressions.js";

export interface CheckSettings {
  /** The schema of `--schema`. */
  forced: Association | undefined;
  format: DataFormat | undefined;
  catalog: Catalog | undefined;
  catalogFailure: CatalogFailure;
  requireCoverage: boolean;
  options: InstanceOptions;
}

function expectsDeclaration(schema: Subschema | CliError): boolean {
  if (schema instanceof CliError) return false;
  return neighboursOf(schema).some((node) => {
    const { required } = node.schema;
    return node.child("properties", "$schema") || (Array.isArray(required) && required.includes("$schema"));
  });
}

function withoutDeclaration(parsed: Parsed): Parsed {
  const members = Object.entries(parsed.value as JsonObject).filter(([name]) => name !== "$schema");
  return { text: parsed.text, value: Object.fromEntries(members), locate: (path) => parsed.locate(path) };
}

/** Validates files against whichever schema each turns out to have. */
export class Checker {
  constructor(
    readonly validator: Validator,
    readonly associations: Associations,
    readonly report: CheckReport,
    readonly settings: CheckSettings,
  ) {}

  async check(file: DataFile): Promise<void> {
    const { workspace } = this.validator;
    const { forced, catalog, format, requireCoverage } = this.settings;
    const named =
      file.path === undefined ? undefined : (this.associations.byName(file.path) ?? catalog?.associationOf(file.path));
    let uncovered: Instance | undefined;
    let isCovered = false;
    for await (const instance of instancesOf(file, workspace, format ?? named?.format)) {
      const found = forced ?? this.associations.declaredIn(instance) ?? named;
      const association = found === "none" ? undefined : found;
      if (await this.#checkInstance(instance, association, isCovered)) isCovered = true;
      else uncovered ??= instance;
      // A log of any length isn't read on in the hope of a `$schema`.
      if (!isCovered && instance.format === "jsonl") break;
    }
    const isRequired = requireCoverage || workspace.configurationOf(file.path)?.options.check?.requireCoverage === true;
    if (uncovered) this.report.addWithoutSchema(uncovered, isRequired);
  }

  /** False if the instance has no schema. */
  async #checkInstance(instance: Instance, association: Association | undefined, isCovered: boolean): Promise<boolean> {
    const { validator, settings } = this;
    const { workspace } = validator;
    const { file, parsed, excerpt } = instance;
    if (parsed instanceof SyntaxFault) {
      const error = faultError(instance, parsed);
      // A template, or a fixture that is broken on purpose, must not fail a project that gives it no schema.
      const matters = association !== undefined || isCovered || file.isNamed || excerpt.text.includes("$schema");
      if (matters) this.report.add(instance, { kind: "error", error }, association);
      else workspace.terminal.warn(error.message, undefined, error.place);
      return matters;
    }
    if (!association) return false;
    const { terminal } = workspace;
    if (terminal.isVerbose)
      terminal.say(`${file.name}: the schema is ${validator.nameOf(association.uri)} (${association.source})`);
    const assertFormats =
      settings.options.assertFormats || workspace.configurationOf(file.path)?.options.check?.formatAssertion;
    const schema = await validator.schemaAt(association.uri, file.uri, association.via);
    const options = { ...settings.options, assertFormats };
    let outcome = await validator.judge(instance, schema, options);
    // A file may name its schema even if that has no place for the name.
    if (outcome.kind === "invalid" && association.source === "$schema" && !expectsDeclaration(schema))
      outcome = await validator.judge({ ...instance, parsed: withoutDeclaration(parsed) }, schema, options);
    if (outcome.kind === "error" && association.source === "catalog" && settings.catalogFailure !== "error") {
      const { error } = outcome;
      if (settings.catalogFailure === "warn")
        terminal.warn(`a schema of the catalog can't be used: ${placed(error, terminal)}`, error.help);
      return false;
    }
    this.report.add(instance, this.#withoutAccepted(outcome, file), association);
    return true;
  }

  #withoutAccepted(outcome: Outcome, { path, name }: DataFile): Outcome {
    // Accepting the one error that is known would hide the others.
    if (outcome.kind !== "invalid" || outcome.isPartial) return outcome;
    const { terminal } = this.validator.workspace;
    const configuration = this.validator.workspace.configurationOf(path);
    const violations = outcome.violations.filter((violation) => {
      const reason = configuration && whySuppressed(violation, path ?? name, configuration);
      if (reason === undefined) return true;
      this.report.suppressed++;
      if (terminal.isVerbose) terminal.say(`suppressed in ${name}: ${describeViolation(violation)} (${reason})`);
      return false;
    });
    return violations.length > 0
      ? { ...outcome, violations }
      : { kind: "valid", annotations: [], trace: outcome.trace };
  }
}
