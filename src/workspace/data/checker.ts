import { diagnosticAt, FILE_START, Problem, type InstanceReport } from "../../diagnostic/index.js";
import { isObject } from "../../json/index.js";
import type { Subschema } from "../../schema/index.js";
import type { DataFormat } from "../../syntax/data/index.js";
import { SyntaxFault, type Parsed, type Span } from "../../syntax/index.js";
import { listed } from "../../text/index.js";
import { declaredNames, describeViolation, neighboursOf } from "../../validate/index.js";
import type { InstanceOptions } from "../../validate/validate-instance.js";
import type { Association, CatalogFailure } from "../config/check-options.js";
import { isMetaschema } from "../discovery/recognise.js";
import type { DataChecks } from "../plugins/data-checks.js";
import type { Associations } from "./associations.js";
import type { Catalog } from "./catalog.js";
import { dataKind, reportOf, reportWith } from "./diagnostics.js";
import { instancesOf, type DataFile, type Instance } from "./instances.js";
import { draftMeantBy, withSplices } from "./spliced-schema.js";
import { whySuppressed } from "./suppressions.js";
import { faultProblem, type Outcome, type Validator } from "./validator.js";
import { asConfigured } from "./warnings.js";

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

function expectsDeclaration(schema: Subschema): boolean {
  return neighboursOf(schema).some((node) => {
    const { required } = node.schema;
    return node.child("properties", "$schema") || (Array.isArray(required) && required.includes("$schema"));
  });
}

/** Nothing if it has no `$schema`. */
function withoutDeclaration({ parsed }: Instance): Parsed | undefined {
  if (parsed instanceof SyntaxFault || !isObject(parsed.value) || typeof parsed.value.$schema !== "string")
    return undefined;
  const members = Object.entries(parsed.value).filter(([name]) => name !== "$schema");
  return { text: parsed.text, value: Object.fromEntries(members), locate: (path) => parsed.locate(path) };
}

/** An instance under one of the schemas that it may be meant for. */
interface Attempt {
  association: Association & { span?: Span };
  schema: Subschema | Problem;
  outcome: Outcome;
}

/** The schema that knows most of the instance's properties, and then the one with the fewest errors. */
function closestOf(attempts: readonly Attempt[], { parsed }: Instance): Attempt {
  const names = parsed instanceof SyntaxFault || !isObject(parsed.value) ? [] : Object.keys(parsed.value);
  const ranked = attempts.map((attempt) => {
    const { schema, outcome } = attempt;
    if (schema instanceof Problem || outcome.kind !== "invalid") return { attempt, known: -1, errors: 0 };
    const declared = new Set(declaredNames(schema, true));
    return { attempt, known: names.filter((name) => declared.has(name)).length, errors: outcome.violations.length };
  });
  return ranked.sort((a, b) => b.known - a.known || a.errors - b.errors)[0]!.attempt;
}

/** A file that can't be read has no text either. */
const isBlank = ({ excerpt, parsed }: Instance): boolean =>
  !/\S/.test(excerpt.text) && (!(parsed instanceof SyntaxFault) || parsed.message.endsWith("is empty"));

/** Validates files against whichever schema each turns out to have. */
export class Checker {
  /** If plugins check the data of the run together, the reports wait here. */
  dataChecks: DataChecks | undefined;

  constructor(
    readonly validator: Validator,
    readonly associations: Associations,
    readonly listener: CheckListener,
    readonly settings: CheckSettings,
  ) {}

  async check(file: DataFile): Promise<void> {
    const { workspace } = this.validator;
    const { forced, catalog, format, requireCoverage } = this.settings;
    const own = workspace.host.isLocal(file.uri) ? this.associations.byName(file.uri) : undefined;
    const named = own ? [own] : (workspace.host.isLocal(file.uri) && catalog?.associationsOf(file.uri)) || [];
    let uncovered: Instance | undefined;
    let isCovered = false;
    for await (const instance of instancesOf(file, workspace, format ?? own?.format)) {
      const candidates = forced ? [forced] : await this.#candidatesFor(instance, named);
      if (candidates.length === 0 && !file.isNamed && isBlank(instance)) {
        return workspace.log.verbose(`skipped ${file.name}: it is empty`);
      }
      if (await this.#checkInstance(instance, candidates, isCovered)) isCovered = true;
      else {
        uncovered ??= instance;
        this.dataChecks?.hold(instance, undefined, reportWith(instance, []), (report) => {
          if (!report.isValid) this.listener.add(report, undefined);
        });
      }
      // A log of any length isn't read on in the hope of a `$schema`.
      if (!isCovered && instance.format === "jsonl" && !this.dataChecks?.covers(file)) break;
    }
    const isRequired = requireCoverage || workspace.configurationOf(file.uri)?.options.check?.requireCoverage === true;
    if (!uncovered) return;
    const missing = diagnosticAt(FILE_START, dataKind("no_schema"), "the file has no schema", {
      help: workspace.words.giveSchema,
    });
    this.listener.addWithoutSchema(reportWith(uncovered, isRequired ? [missing] : []));
  }

  /** What the file says wins over what its name does, unless that is a `$schema` key which leads nowhere. */
  async #candidatesFor(instance: Instance, named: readonly Association[]): Promise<readonly Association[]> {
    const declared = this.associations.declaredIn(instance);
    if (declared === "none") return [];
    if (declared?.source === "$schema" && !(instance.parsed instanceof SyntaxFault)) {
      const draft = await draftMeantBy(
        declared.uri,
        instance.file.uri,
        instance.parsed.value,
        this.validator.workspace,
      );
      declared.uri = draft ?? declared.uri;
    }
    if (declared?.source !== "$schema" || named.length === 0) return declared ? [declared] : named;
    const { validator } = this;
    const { uri, name } = instance.file;
    const schema = await validator.schemaAt(declared.uri, uri);
    // A problem that has a place lies in a schema that was found.
    if (!(schema instanceof Problem) || schema.place) return [declared];
    for (const association of named) {
      if ((await validator.schemaAt(association.uri, uri, association.via)) instanceof Problem) continue;
      validator.workspace.log.verbose(`${name}: its \`$schema\` is passed over, as ${schema.message}`);
      return named;
    }
    return [declared];
  }

  async #attempt(read: Instance, association: Association): Promise<Attempt> {
    const { validator, settings } = this;
    const { workspace } = validator;
    const { uri, name } = read.file;
    if (workspace.log.isVerbose) {
      workspace.log.verbose(`${name}: the schema is ${workspace.nameOf(association.uri)} (${association.source})`);
    }
    const assertFormats =
      settings.options.assertFormats || workspace.configurationOf(uri)?.options.check?.formatAssertion;
    const options = { ...settings.options, assertFormats, deprecations: true };
    const schema = await validator.schemaAt(association.uri, uri, association.via);
    const isSchema = !(schema instanceof Problem) && isMetaschema(schema.value);
    const instance = isSchema ? { ...read, parsed: await withSplices(uri, read.parsed, workspace) } : read;
    const outcome = await validator.judge(instance, schema, options);
    // A file may name its schema even if that has no place for the name.
    const mayExcuse = outcome.kind === "invalid" && association.source !== "flag" && !(schema instanceof Problem);
    const parsed = mayExcuse && !expectsDeclaration(schema) ? withoutDeclaration(instance) : undefined;
    return {
      association,
      schema,
      outcome: parsed ? await validator.judge({ ...instance, parsed }, schema, options) : outcome,
    };
  }

  /** Of several schemas that a catalog has for one name, the first that the instance passes, or else the closest. */
  async #bestAttempt(instance: Instance, candidates: readonly Association[]): Promise<Attempt> {
    const attempts: Attempt[] = [];
    for (const association of candidates) {
      const attempt = await this.#attempt(instance, association);
      if (attempt.outcome.kind === "valid" || candidates.length === 1) return attempt;
      attempts.push(attempt);
    }
    const best = closestOf(attempts, instance);
    if (best.outcome.kind === "error") return best;
    const { workspace } = this.validator;
    const nameOf = ({ association, outcome }: Attempt): string =>
      workspace.nameOf(association.uri) + (outcome.kind === "error" ? " (which can't be used)" : "");
    const others = listed(attempts.filter((attempt) => attempt !== best).map(nameOf), "and", Infinity);
    const message = `the errors are those of ${nameOf(best)}, the closest of the catalog's schemas for this name`;
    workspace.log.warn(`${message}; it also has ${others}`, "an association chooses one", { uri: instance.file.uri });
    return best;
  }

  /** False if the instance has no schema. */
  async #checkInstance(read: Instance, candidates: readonly Association[], isCovered: boolean): Promise<boolean> {
    const { validator, settings } = this;
    const { workspace } = validator;
    const instance = candidates.length > 0 ? asConfigured(read, workspace) : read;
    const { file, parsed, excerpt } = instance;
    if (parsed instanceof SyntaxFault) {
      const error = faultProblem(instance, parsed);
      // A template, or a fixture that is broken on purpose, must not fail a project that gives it no schema.
      const matters = candidates.length > 0 || isCovered || file.isNamed || excerpt.text.includes("$schema");
      if (matters) this.#report(instance, { kind: "error", error }, candidates[0]);
      else workspace.log.warn(error.message, undefined, error.place);
      return matters;
    }
    if (candidates.length === 0) return false;
    const { association, schema, outcome } = await this.#bestAttempt(instance, candidates);
    if (outcome.kind === "error" && association.source === "catalog" && settings.catalogFailure !== "error") {
      const { error } = outcome;
      if (settings.catalogFailure === "warn")
        workspace.log.warn(`a schema of the catalog can't be used: ${workspace.placed(error)}`, error.help);
      return false;
    }
    validator.warnAbout(instance, outcome);
    this.#report(
      instance,
      this.#withoutAccepted(outcome, file),
      association,
      schema instanceof Problem ? undefined : schema,
    );
    return true;
  }

  #report(
    instance: Instance,
    outcome: Outcome,
    association: (Association & { span?: Span }) | undefined,
    schema?: Subschema,
  ): void {
    const declared = outcome.kind === "error" ? association?.span : undefined;
    const report = reportOf(instance, outcome, this.validator.workspace, declared);
    const send = (final: InstanceReport): void => this.listener.add(final, association?.uri);
    if (this.dataChecks) this.dataChecks.hold(instance, schema, report, send);
    else send(report);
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
