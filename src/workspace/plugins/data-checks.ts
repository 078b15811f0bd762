import { addTo } from "../../collections/maps.js";
import { diagnosticAt, inputProblem, locationOf } from "../../diagnostic/index.js";
import type { Diagnostic, InstanceReport } from "../../diagnostic/index.js";
import { LIMITS, toPointer } from "../../json/index.js";
import type { DataCheck, DataFinding, DataInstance } from "../../rule/plugin.js";
import type { Subschema } from "../../schema/index.js";
import { SyntaxFault, type Parsed } from "../../syntax/index.js";
import { code } from "../../text/index.js";
import type { DataFile, Instance } from "../data/instances.js";
import { whyFindingSuppressed } from "../data/suppressions.js";
import type { Workspace } from "../workspace.js";
import { causeOf, type LoadedPlugin } from "./plugins.js";

type Check = Required<DataCheck>;

interface Held {
  instance: Instance;
  report: InstanceReport;
  send(report: InstanceReport): void;
}

/** Runs the plugins' checks over all the data of a run. The reports wait for them, since they may fail any instance. */
export class DataChecks {
  readonly #checksByFile = new Map<string, Check[]>();
  readonly #owners = new Map<Check, LoadedPlugin>();
  readonly #instances = new Map<Check, DataInstance[]>();
  readonly #held: Held[] = [];
  readonly #heldBySeen = new Map<DataInstance, Held>();
  #characters = 0;

  /** Without `onSuppressed`, the configuration's suppressions don't apply. */
  private constructor(
    readonly workspace: Workspace,
    readonly onSuppressed: (() => void) | undefined,
  ) {}

  /** Nothing if no plugin of these files has a check. */
  static async of(
    files: readonly DataFile[],
    workspace: Workspace,
    onSuppressed?: () => void,
  ): Promise<DataChecks | undefined> {
    const checks = new DataChecks(workspace, onSuppressed);
    for (const { uri } of files) {
      const plugins = await workspace.plugins.ofData(uri);
      for (const plugin of plugins) for (const check of plugin.dataChecks) checks.#owners.set(check, plugin);
      checks.#checksByFile.set(
        uri,
        plugins.flatMap(({ dataChecks }) => dataChecks),
      );
    }
    return checks.#owners.size > 0 ? checks : undefined;
  }

  /** The size of the texts that are held. */
  get characters(): number {
    return this.#characters;
  }

  covers({ uri }: DataFile): boolean {
    return Boolean(this.#checksByFile.get(uri)?.length);
  }

  /** `send` gets the report at the end, with the checks' findings. */
  hold(instance: Instance, schema: Subschema | undefined, report: InstanceReport, send: Held["send"]): void {
    const { file, parsed, excerpt } = instance;
    if (!this.covers(file)) return send(report);
    if (this.#held.at(-1)?.instance.excerpt !== excerpt) this.#characters += excerpt.text.length;
    if (this.#characters > LIMITS.fileBytes || this.#held.length >= LIMITS.checkedTogether) {
      const limit = `${LIMITS.fileBytes / 2 ** 20} MiB and ${LIMITS.checkedTogether} documents or lines`;
      const help = "check fewer files at a time, or run without plugins";
      throw inputProblem(
        `a plugin checks the run's data together, for which the limit is ${limit}`,
        { uri: file.uri },
        help,
      );
    }
    const held = { instance, report, send };
    this.#held.push(held);
    if (parsed instanceof SyntaxFault) return;
    const seen: DataInstance = { uri: file.uri, name: file.name, value: parsed.value, schema };
    this.#heldBySeen.set(seen, held);
    for (const check of this.#checksByFile.get(file.uri)!) addTo(this.#instances, check, seen);
  }

  /** A run may be held in parts, of which this is one. The checks see all parts, and only this one's reports are sent. */
  async finish(run: readonly DataChecks[] = [this]): Promise<void> {
    const errors = new Map<Held, Diagnostic[]>();
    for (const check of this.#instances.keys()) {
      const instances = run.flatMap((part) => part.#instances.get(check) ?? []);
      for (const finding of await this.#findingsOf(check, instances)) {
        const held = this.#heldBySeen.get(finding.instance);
        if (!held) continue;
        const error = this.#isSuppressed(check, finding) ? undefined : this.#errorOf(check, finding, held.instance);
        if (error) addTo(errors, held, error);
      }
    }
    for (const held of this.#held) {
      const [{ report }, added] = [held, errors.get(held)];
      if (added && added.length > LIMITS.shownErrors) {
        this.workspace.log.warn(
          `plugins find ${added.length} errors in one instance of ${report.name}; the first ${LIMITS.shownErrors} are shown`,
        );
      }
      const diagnostics = added && [...report.diagnostics, ...added.slice(0, LIMITS.shownErrors)];
      held.send(diagnostics ? { ...report, isValid: false, annotations: [], diagnostics } : report);
    }
  }

  async #findingsOf(check: Check, instances: readonly DataInstance[]): Promise<readonly DataFinding[]> {
    try {
      const given = new Set(instances);
      const findings = await check.check(instances);
      if (findings.every(({ instance }) => given.has(instance))) return findings;
      throw new Error("a finding's `instance` must be one of those that it was given");
    } catch (error) {
      const { name, place } = this.#owners.get(check)!;
      const message = `the check ${code(check.id)} of the plugin ${code(name)} failed: ${causeOf(error)}`;
      this.workspace.log.warn(message, "the run goes on without its findings", place);
      return [];
    }
  }

  #isSuppressed({ id }: Check, { instance, at, message }: DataFinding): boolean {
    const configuration = this.onSuppressed && this.workspace.configurationOf(instance.uri);
    const reason = configuration && whyFindingSuppressed(id, at, instance.uri, configuration);
    if (reason === undefined) return false;
    this.onSuppressed!();
    this.workspace.log.verbose(`suppressed in ${instance.name}: ${message} (${reason})`);
    return true;
  }

  /** A warning goes to the log, as other warnings about data do. */
  #errorOf(
    check: Check,
    { at, message, help }: DataFinding,
    { file, parsed, excerpt }: Instance,
  ): Diagnostic | undefined {
    const { id, summary, why, severity } = check;
    const mark = (parsed as Parsed).locate(at).value;
    if (severity === "warning") {
      this.workspace.log.warn(`${message} [${id}]`, help, { uri: file.uri, ...excerpt.lines.position(mark.start) });
      return undefined;
    }
    const locations = { keywordLocation: "", absoluteKeywordLocation: "", instanceLocation: toPointer(at) };
    return diagnosticAt(mark, { id, summary, why, severity }, message, {
      ...locationOf(at, parsed as Parsed),
      help,
      locations,
    });
  }
}
