import { diagnosticAt, FILE_START, Problem, type InstanceReport } from "../../diagnostic/index.js";
import type { JsonObject } from "../../json/index.js";
import type { Subschema } from "../../schema/index.js";
import type { DataFormat } from "../../syntax/data/index.js";
import { SyntaxFault, type Parsed, type Span } from "../../syntax/index.js";
import { describeViolation, neighboursOf } from "../../validate/index.js";
import type { InstanceOptions } from "../../validate/validate-instance.js";
import type { Association, CatalogFailure } from "../config/check-options.js";
import type { Associations } from "./associations.js";
import type { Catalog } from "./catalog.js";
import { dataKind, reportOf, reportWith } from "./diagnostics.js";
import { instancesOf, type DataFile, type Instance } from "./instances.js";
import { whySuppressed } from "./suppressions.js";
import { faultProblem, type Outcome, type Validator } from "./validator.js";

/** Hears what a check finds, as it comes. */
export interface CheckListener {
  add(report: InstanceReport, schemaUri: string | undefined): void;
  /** The report is invalid if the file must have a schema. */
  addWithoutSchema(report: InstanceReport): void;
  addSuppressed(): void;
  /** A problem of the run, and not of one file. */
  addProblem(problem: Problem): void;
}

export interface CheckSettings {
  /** A schema for every file. */
  forced: Association | undefined;
  format: DataFormat | undefined;
  catalog: Catalog | undefined;
  catalogFailure: CatalogFailure;
  requireCoverage: boolean;
  options: InstanceOptions;
}

function expectsDeclaration(schema: Subschema | Problem): boolean {
  if (schema instanceof Problem) return false;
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
    readonly listener: CheckListener,
    readonly settings: CheckSettings,
  ) {}

  async check(file: DataFile): Promise<void> {
    const { workspace } = this.validator;
    const { forced, catalog, format, requireCoverage } = this.settings;
    const named = workspace.host.isLocal(file.uri)
      ? (this.associations.byName(file.uri) ?? catalog?.associationOf(file.uri))
      : undefined;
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
    const isRequired = requireCoverage || workspace.configurationOf(file.uri)?.options.check?.requireCoverage === true;
    if (!uncovered) return;
    const missing = diagnosticAt(FILE_START, dataKind("no_schema"), "the file has no schema", {
      help: workspace.words.giveSchema,
    });
    this.listener.addWithoutSchema(reportWith(uncovered, isRequired ? [missing] : []));
  }

  /** False if the instance has no schema. */
  async #checkInstance(instance: Instance, association: Association | undefined, isCovered: boolean): Promise<boolean> {
    const { validator, settings } = this;
    const { workspace } = validator;
    const { file, parsed, excerpt } = instance;
    if (parsed instanceof SyntaxFault) {
      const error = faultProblem(instance, parsed);
      // A template, or a fixture that is broken on purpose, must not fail a project that gives it no schema.
      const matters = association !== undefined || isCovered || file.isNamed || excerpt.text.includes("$schema");
      if (matters) this.#report(instance, { kind: "error", error }, association);
      else workspace.log.warn(error.message, undefined, error.place);
      return matters;
    }
    if (!association) return false;
    const { log } = workspace;
    if (log.isVerbose)
      log.verbose(`${file.name}: the schema is ${workspace.nameOf(association.uri)} (${association.source})`);
    const assertFormats =
      settings.options.assertFormats || workspace.configurationOf(file.uri)?.options.check?.formatAssertion;
    const schema = await validator.schemaAt(association.uri, file.uri, association.via);
    const options = { ...settings.options, assertFormats };
    let outcome = await validator.judge(instance, schema, options);
    // A file may name its schema even if that has no place for the name.
    if (outcome.kind === "invalid" && association.source === "$schema" && !expectsDeclaration(schema))
      outcome = await validator.judge({ ...instance, parsed: withoutDeclaration(parsed) }, schema, options);
    if (outcome.kind === "error" && association.source === "catalog" && settings.catalogFailure !== "error") {
      const { error } = outcome;
      if (settings.catalogFailure === "warn")
        log.warn(`a schema of the catalog can't be used: ${workspace.placed(error)}`, error.help);
      return false;
    }
    this.#report(instance, this.#withoutAccepted(outcome, file), association);
    return true;
  }

  #report(instance: Instance, outcome: Outcome, association: (Association & { span?: Span }) | undefined): void {
    const declared = outcome.kind === "error" ? association?.span : undefined;
    this.listener.add(reportOf(instance, outcome, this.validator.workspace, declared), association?.uri);
  }

  #withoutAccepted(outcome: Outcome, { uri, name }: DataFile): Outcome {
    // Accepting the one error that is known would hide the others.
    if (outcome.kind !== "invalid" || outcome.isPartial) return outcome;
    const { log } = this.validator.workspace;
    const configuration = this.validator.workspace.configurationOf(uri);
    const violations = outcome.violations.filter((violation) => {
      const reason = configuration && whySuppressed(violation, uri, configuration);
      if (reason === undefined) return true;
      this.listener.addSuppressed();
      if (log.isVerbose) log.verbose(`suppressed in ${name}: ${describeViolation(violation)} (${reason})`);
      return false;
    });
    return violations.length > 0
      ? { ...outcome, violations }
      : { kind: "valid", annotations: [], trace: outcome.trace };
  }
}
