import { visible } from "../../report/visible.js";
import { EXIT, type ExitCode } from "../errors.js";
import type { Terminal } from "../terminal.js";
import { diagnosticsOf } from "./diagnostics.js";
import type { ValidationArguments } from "./flags.js";
import type { Instance } from "./instances.js";
import { basicOutput } from "./json-output.js";
import { Sink } from "./sink.js";
import type { Outcome } from "./validator.js";

/** Counts instances. A file that can't be read outranks an unusable schema, and that a failure. */
export class Tally {
  passed = 0;
  failed = 0;
  exitCode: ExitCode = EXIT.clean;

  count(outcome: Outcome): void {
    this[outcome.kind === "valid" ? "passed" : "failed"]++;
    if (outcome.kind !== "valid") this.raise(outcome.kind === "error" ? outcome.error.exitCode : EXIT.findings);
  }

  raise(exitCode: ExitCode): void {
    if (exitCode > this.exitCode) this.exitCode = exitCode;
  }

  get summary(): string {
    return `${this.passed + this.failed} validated, ${this.passed} passed, ${this.failed} failed`;
  }
}

export const labelOf = ({ file, part }: Instance): string => visible(part ? `${file.name} (${part})` : file.name);

/** What `validate` and `metaschema` print. */
export class InstanceReport {
  readonly sink: Sink;
  readonly #tally = new Tally();

  constructor(
    readonly args: ValidationArguments & { fast?: boolean },
    readonly terminal: Terminal,
  ) {
    this.sink = new Sink(args, terminal, terminal.io.stderr);
  }

  add(instance: Instance, outcome: Outcome): void {
    const { sink, terminal } = this;
    this.#tally.count(outcome);
    terminal.progress("Validating", this.#tally.passed + this.#tally.failed);
    sink.trace(instance, outcome);
    if (sink.reporter === "json") {
      const isBare = this.args.fast && outcome.kind !== "error";
      return sink.writeJson(isBare ? { valid: outcome.kind === "valid" } : basicOutput(instance, outcome, terminal));
    }
    const diagnostics = diagnosticsOf(instance, outcome, terminal);
    if (sink.collects) sink.collect(instance, diagnostics);
    else if (outcome.kind !== "valid")
      sink.write([`fail: ${labelOf(instance)}\n`, ...sink.describe(instance, diagnostics)]);
    else if (terminal.isVerbose) terminal.say(`ok: ${labelOf(instance)}`);
  }

  async finish(): Promise<ExitCode> {
    await this.sink.finish(this.#tally.summary);
    return this.#tally.exitCode;
  }
}
