import fs from "node:fs";
import path from "node:path";
import { inputProblem, STDIN_NAME, STDIN_URI, type Log, type ProblemPlace, type Remark } from "../diagnostic/index.js";
import { absolutePath, uriOf } from "../node/paths.js";
import { reasonOf } from "../node/read.js";
import { Descriptor, writePieces, type Io, type Output } from "../node/stdio.js";
import { paletteOf, type Palette } from "../report/colors.js";
import { problemOutput } from "../report/data/basic-output.js";
import { displayName, visible, visibleJson } from "../report/visible.js";
import { encode } from "../syntax/index.js";
import { maskCredentials, relativePath } from "../text/index.js";
import type { Change } from "../workspace/changes.js";

export interface TerminalOptions {
  json?: boolean;
  reporter?: string;
  color?: "auto" | "always" | "never";
  verbose?: boolean;
  debug?: boolean;
}

const PROGRESS_AFTER_MS = 500;
const PROGRESS_EVERY_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

/** Where a command's results and remarks go. Results go to stdout, and all else to stderr. */
export class Terminal implements Log {
  #nextProgress = Date.now() + PROGRESS_AFTER_MS;
  #showsProgress = false;
  readonly #warned = new Set<string>();

  constructor(
    readonly io: Io,
    readonly options: TerminalOptions,
  ) {}

  get isVerbose(): boolean {
    return this.options.verbose === true || this.options.debug === true;
  }

  get isDebugging(): boolean {
    return this.options.debug === true;
  }

  /** The URI of the working directory. */
  get folder(): string {
    return uriOf(this.io.cwd);
  }

  /** Whether to colour what goes to an output. A file has none. */
  colors(output: Output | undefined): boolean {
    const { color = "auto" } = this.options;
    const { NO_COLOR, FORCE_COLOR, TERM } = this.io.env;
    if (color !== "auto") return color === "always";
    if (NO_COLOR || !output) return false;
    return FORCE_COLOR ? FORCE_COLOR !== "0" && FORCE_COLOR !== "false" : output.isTerminal && TERM !== "dumb";
  }

  palette(output = this.io.stdout): Palette {
    return paletteOf(this.colors(output));
  }

  print(pieces: Iterable<string>, output = this.io.stdout): void {
    this.endProgress();
    writePieces(output, pieces);
  }

  printJson(value: unknown): void {
    this.print([visibleJson(value, 2), "\n"]);
  }

  /** Writes to a file in place of stdout, and makes the folders that it needs. */
  printTo(file: string, pieces: Iterable<string>, flags: "w" | "a" = "w"): void {
    const filePath = path.resolve(this.io.cwd, file);
    let fd: number | undefined;
    try {
      fs.mkdirSync(path.dirname(filePath), { recursive: true });
      fd = fs.openSync(filePath, flags);
      this.print(pieces, new Descriptor(fd));
    } catch (error) {
      if (!(error instanceof Error && "syscall" in error)) throw error;
      throw inputProblem(`the output can't be written: ${reasonOf(error)}`, { uri: uriOf(filePath) });
    } finally {
      if (fd !== undefined) fs.closeSync(fd);
    }
  }

  /** Prints what standard input has become. Bytes that are no text can't be given back, so nothing is. */
  printStdinResult({ file, text }: Change): void {
    this.endProgress();
    if (!file.fault) this.io.stdout.write(encode(text, file.encoding));
  }

  /** One line on stderr. Control characters in it are shown, not obeyed. */
  say(line: string): void {
    this.print([displayName(maskCredentials(line)), "\n"], this.io.stderr);
  }

  verbose(line: string): void {
    if (this.isVerbose) this.say(line);
  }

  debug(line: string): void {
    if (this.options.debug) this.say(line);
  }

  warn(message: string, help?: string, place?: ProblemPlace): void {
    const key = `${place?.uri} ${message}`;
    if (!this.#warned.has(key)) this.#remark("warning", { message, help, place });
    this.#warned.add(key);
  }

  error(problem: Remark): void {
    this.#remark("error", problem);
  }

  fatal(problem: Remark): void {
    if (!this.options.json && this.options.reporter !== "json") return this.error(problem);
    this.printJson(problemOutput(problem, { absolutePath }));
  }

  /** Shown only on a terminal, and only once the run has lasted long enough to wonder. */
  progress(doing: string, done: number, total?: number): void {
    const now = Date.now();
    if (now < this.#nextProgress || !this.io.stderr.isTerminal || this.io.env.TERM === "dumb") return;
    this.#nextProgress = now + PROGRESS_EVERY_MS;
    this.#showsProgress = true;
    this.io.stderr.write(`${CLEAR_LINE}${doing} ${total === undefined ? done : `${done}/${total}`}`);
  }

  endProgress(): void {
    if (this.#showsProgress) this.io.stderr.write(CLEAR_LINE);
    this.#showsProgress = false;
  }

  #remark(kind: "error" | "warning", { message, help, place }: Remark): void {
    const label = this.palette(this.io.stderr)[kind](kind);
    const position = place?.line === undefined ? "" : `:${place.line}:${place.column}`;
    const name = place && (place.uri === STDIN_URI ? STDIN_NAME : relativePath(this.folder, place.uri) || ".");
    const where = name ? `${displayName(name)}${position}: ` : "";
    const lines = [`${where}${label}: ${visible(message)}\n`, help ? `  help: ${visible(help)}\n` : ""];
    this.print(lines, this.io.stderr);
  }
}
