import path from "node:path";
import type { Diagnostic } from "../../diagnostic/index.js";
import type { FileResult } from "../../engine/result.js";
import { Selection } from "../../engine/selection.js";
import { toPointer } from "../../json/index.js";
import { pathOf, uriOf } from "../../node/paths.js";
import type { Output } from "../../node/stdio.js";
import { paletteOf } from "../../report/colors.js";
import { loadReporter, type ReporterName } from "../../report/index.js";
import { describeDiagnostic, displayName } from "../../report/text.js";
import { visible, visibleJson } from "../../report/visible.js";
import type { Span } from "../../syntax/index.js";
import type { Terminal } from "../terminal.js";
import { VERSION } from "../version.js";
import type { ValidationArguments } from "./flags.js";
import type { Instance } from "./instances.js";
import type { Outcome } from "./validator.js";

const NO_RULES = new Selection([]);
/** Characters of a report that wait to be written to its file. */
const MOST_HELD = 2 ** 20;

/** Where a report goes. Text and JSON are written as they come; the other reporters get all findings at the end. */
export class Sink {
  readonly reporter: ReporterName;
  readonly #output: Output;
  #forFile = "";
  #hasBegunFile = false;
  readonly #results = new Map<string, FileResult & { lastLine: number; passedTests: string[] }>();

  /** `textOutput` is where the text report goes. All others go to stdout. */
  constructor(
    readonly args: ValidationArguments,
    readonly terminal: Terminal,
    textOutput: Output,
  ) {
    this.reporter = args.json ? "json" : (args.reporter ?? "text");
    this.#output = this.reporter === "text" ? textOutput : terminal.io.stdout;
  }

  get collects(): boolean {
    return this.reporter !== "text" && this.reporter !== "json";
  }

  write(pieces: Iterable<string>): void {
    if (!this.args.output) return this.terminal.print(pieces, this.#output);
    for (const piece of pieces) if ((this.#forFile += piece).length > MOST_HELD) this.#flushTo(this.args.output);
  }

  #flushTo(file: string): void {
    this.terminal.printTo(file, [this.#forFile], this.#hasBegunFile ? "a" : "w");
    [this.#forFile, this.#hasBegunFile] = ["", true];
  }

  writeJson(value: object): void {
    this.write([visibleJson(value, 2), "\n"]);
  }

  /** Findings as the text report shows them. */
  describe({ file, excerpt }: Instance, diagnostics: readonly Diagnostic[]): string[] {
    const palette = paletteOf(
      this.reporter === "text" && this.terminal.colors(this.args.output ? undefined : this.#output),
    );
    return diagnostics.map((diagnostic) =>
      describeDiagnostic(diagnostic, displayName(file.name), excerpt.lines, palette),
    );
  }

  /** Keeps an instance's findings for the reporter. Of JSON Lines, only the lines that fail are kept. */
  collect({ file, excerpt, format }: Instance, diagnostics: readonly Diagnostic[], test?: string): void {
    let result = this.#results.get(file.uri);
    if (!result) {
      const input = { uri: file.uri, name: file.name, format: "json" as const, text: "", selection: NO_RULES };
      const unlinted = { health: 100, fixed: new Map(), group: this.#results.size, unusedExclusions: [], notes: [] };
      this.#results.set(
        file.uri,
        (result = {
          uri: file.uri,
          name: file.name,
          input,
          text: "",
          diagnostics: [],
          lastLine: 1,
          passedTests: [],
          ...unlinted,
        }),
      );
    }
    if (diagnostics.length === 0) {
      if (test !== undefined) result.passedTests.push(test);
      return;
    }
    const before =
      format === "jsonl" ? result.text + "\n".repeat(Math.max(0, excerpt.firstLine - result.lastLine)) : "";
    const moved = ({ start, end }: Span): Span => ({ start: before.length + start, end: before.length + end });
    [result.text, result.lastLine] = [before + excerpt.text, excerpt.firstLine];
    for (const one of diagnostics)
      result.diagnostics.push({ ...one, test, mark: moved(one.mark), range: moved(one.range) });
  }

  /** On stdout, unless a program is to read that. */
  trace({ file, part }: Instance, outcome: Outcome): void {
    if (!this.args.trace || outcome.kind === "error") return;
    const steps = outcome.trace.map(({ valid, depth, keywordPath, instancePath }) => {
      const place = visible(`${toPointer(keywordPath)} at ${toPointer(instancePath) || "the root"}`);
      return `${"  ".repeat(depth + 1)}${valid ? "pass" : "fail"} ${place}\n`;
    });
    const { stdout, stderr } = this.terminal.io;
    const heading = `trace: ${visible(file.name)}${part ? ` (${part})` : ""}\n`;
    this.terminal.print([heading, ...steps], this.reporter === "text" ? stdout : stderr);
  }

  /** The last line of the text report. Beside a report for a program or in a file, it goes to stderr. */
  async finish(summary: string): Promise<void> {
    const { terminal, args } = this;
    if (this.reporter === "text") this.write([summary, "\n"]);
    if (this.collects) {
      const baseUri = uriOf(path.join(terminal.io.cwd, path.sep));
      const options = { color: false, version: VERSION, baseUri, absolutePath: (uri: string) => pathOf(uri) ?? uri };
      const results = [...this.#results.values()];
      for (const { diagnostics, passedTests } of results)
        if (diagnostics.length + passedTests.length === 0) passedTests.push("valid");
      this.write((await loadReporter(this.reporter))(results, options));
    }
    if (args.output) this.#flushTo(args.output);
    if (args.output || this.collects) terminal.say(summary);
  }
}
