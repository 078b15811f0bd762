import type { Diagnostic } from "../../diagnostic/index.js";
import { visibleJson } from "../../report/visible.js";
import type { Span } from "../../syntax/index.js";
import { counted, maskCredentials } from "../../text/index.js";
import { EXIT, type CliError, type ExitCode } from "../errors.js";
import type { Terminal } from "../terminal.js";
import { diagnostic, diagnosticsOf, FILE_START } from "../validation/diagnostics.js";
import type { ValidationArguments } from "../validation/flags.js";
import type { Instance } from "../validation/instances.js";
import { basicOutput } from "../validation/json-output.js";
import { labelOf, Tally } from "../validation/report.js";
import { Sink } from "../validation/sink.js";
import type { Outcome } from "../validation/validator.js";
import type { Association } from "./options.js";

/** Failures come first and are written in batches, since JSON Lines may hold any number. */
const JSON_START = '{\n  "failures": [';
const MOST_HELD = 1000;

/** What `check` prints. */
export class CheckReport {
  suppressed = 0;
  readonly #sink: Sink;
  readonly #tally = new Tally();
  readonly #held: string[] = [];
  readonly #withoutSchema: string[] = [];
  readonly #errors: string[] = [];

  constructor(
    args: ValidationArguments,
    readonly terminal: Terminal,
  ) {
    this.#sink = new Sink(args, terminal, terminal.io.stdout);
  }

  add(instance: Instance, outcome: Outcome, association: (Association & { span?: Span }) | undefined): void {
    const { terminal } = this;
    this.#tally.count(outcome);
    this.#sink.trace(instance, outcome);
    if (outcome.kind === "valid" && terminal.isVerbose) terminal.say(`ok: ${labelOf(instance)}`);
    if (this.#sink.reporter !== "json") {
      const declared = outcome.kind === "error" ? association?.span : undefined;
      return this.#show(instance, diagnosticsOf(instance, outcome, terminal, declared));
    }
    if (outcome.kind === "valid") return;
    const { path, uri } = instance.file;
    const failure = {
      path: path ?? uri,
      schema: association ? maskCredentials(association.uri) : null,
      ...basicOutput(instance, outcome, terminal),
    };
    const lead = this.#tally.failed === 1 ? JSON_START : ",";
    this.#held.push(lead + `\n${visibleJson(failure, 2)}`.replaceAll("\n", "\n    "));
    if (this.#held.length > MOST_HELD) this.#sink.write(this.#held.splice(0));
  }

  addWithoutSchema(instance: Instance, isRequired: boolean): void {
    const { path, uri, name } = instance.file;
    this.#withoutSchema.push(path ?? uri);
    if (!isRequired) return this.terminal.verbose(`skipped ${name}: it has no schema`);
    this.#tally.raise(EXIT.findings);
    const help = "give it a `$schema` or an association, or skip it with `--ignore`";
    if (this.#sink.reporter !== "json")
      this.#show(instance, [diagnostic("no_schema", "the file has no schema", FILE_START, { help })]);
  }

  /** An error of the run, and not of one file. */
  addError(error: CliError): void {
    this.#tally.raise(error.exitCode);
    this.#errors.push(error.message);
    this.terminal.error(error);
  }

  async finish(): Promise<ExitCode> {
    const { passed, failed, exitCode, summary } = this.#tally;
    const [withoutSchema, { suppressed }] = [this.#withoutSchema, this];
    if (this.#sink.reporter === "json") {
      const counts = { validated: passed + failed, passed, failed, withoutSchema: withoutSchema.length, suppressed };
      const valid = exitCode === EXIT.clean;
      const rest = visibleJson({ valid, summary: counts, withoutSchema, errors: this.#errors }, 2).slice(1);
      this.#sink.write([...this.#held, failed === 0 ? JSON_START : "\n  ", "],", rest, "\n"]);
    }
    const more = [
      withoutSchema.length > 0 && `${counted(withoutSchema.length, "file")} without a schema`,
      suppressed > 0 && `${counted(suppressed, "error")} suppressed`,
    ];
    await this.#sink.finish([summary, ...more.filter(Boolean)].join(", "));
    return exitCode;
  }

  #show(instance: Instance, diagnostics: readonly Diagnostic[]): void {
    if (this.#sink.collects) this.#sink.collect(instance, diagnostics);
    else if (diagnostics.length > 0) this.#sink.write(this.#sink.describe(instance, diagnostics));
  }
}
