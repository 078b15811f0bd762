import { absolutePath } from "../node/paths.js";
import type { Output } from "../node/stdio.js";
import { VERSION } from "../node/version.js";
import type { DataReport, ReportOutput } from "../report/data/data-report.js";
import type { ReporterName, ReportOptions } from "../report/index.js";
import { withFinalSlash } from "../text/index.js";
import { exitCodeOf, type ExitCode } from "./errors.js";
import type { Terminal } from "./terminal.js";

/** Characters of a report that wait to be written to its file. */
const MOST_HELD = 2 ** 20;

interface DestinationFlags {
  json: boolean;
  reporter: ReporterName | undefined;
  output: string | undefined;
  trace?: boolean;
}

/** Where every command's report goes, and in which form. */
export class Destination implements ReportOutput {
  readonly reporter: ReporterName;
  readonly options: ReportOptions;
  readonly writeTrace: ReportOutput["writeTrace"];
  readonly #file: string | undefined;
  readonly #stream: Output;
  #held = "";
  #hasBegunFile = false;

  /** The report goes to `streams.text` if it is for people, and else to `streams.other`. Both default to stdout. */
  constructor(
    flags: DestinationFlags,
    readonly log: Terminal,
    streams: { text?: Output; other?: Output } = {},
  ) {
    const { stdout, stderr } = log.io;
    this.reporter = flags.json ? "json" : (flags.reporter ?? "text");
    const isText = this.reporter === "text";
    this.#file = flags.output;
    this.#stream = streams[isText ? "text" : "other"] ?? stdout;
    const color = log.colors(flags.output ? undefined : this.#stream);
    const warn = (message: string): void => log.warn(message);
    this.options = { color, version: VERSION, baseUri: withFinalSlash(log.folder), absolutePath, warn };
    this.writeTrace = flags.trace ? (pieces) => log.print(pieces, isText ? stdout : stderr) : undefined;
  }

  get isTerminal(): boolean {
    return !this.#file && this.#stream.isTerminal;
  }

  write(pieces: Iterable<string>): void {
    if (!this.#file) return this.log.print(pieces, this.#stream);
    for (const piece of pieces) if ((this.#held += piece).length > MOST_HELD) this.flush();
  }

  flush(): void {
    if (!this.#file) return;
    this.log.printTo(this.#file, [this.#held], this.#hasBegunFile ? "a" : "w");
    [this.#held, this.#hasBegunFile] = ["", true];
  }

  /** Ends a data command's report. Beside one for a program or in a file, the summary goes to stderr. */
  async finish(report: DataReport): Promise<ExitCode> {
    await report.finish();
    this.flush();
    if (this.#file || report.collects) this.log.say(report.summary);
    return exitCodeOf(report.problems);
  }
}
