import type { FileReport } from "../diagnostic/index.js";

export const REPORTER_NAMES = ["text", "concise", "json", "sarif", "github", "junit"] as const;
export type ReporterName = (typeof REPORTER_NAMES)[number];

export interface ReportOptions {
  color: boolean;
  /** The product's version. */
  version: string;
  /** The URL of the folder that the files' names start from. */
  baseUri: string;
  /** A file's absolute path, or its URI if it is no file. */
  absolutePath: (uri: string) => string;
  /** The last line, in place of the count of findings. */
  summary?: string;
  /** Tells the user of something that the report had to leave out. */
  warn?: (message: string) => void;
}

/** Yields a report piece by piece, so that it is never in memory whole. It is given clean files too. */
export type Reporter = (results: readonly FileReport[], options: ReportOptions) => Iterable<string>;
