import { entryOf } from "../../collections/maps.js";
import { counted, listed } from "../../text/index.js";
import type { Workspace } from "../workspace.js";

const NOUNS = {
  data: ["data file", "data files"],
  description: ["API description", "API descriptions"],
  ending: ["file with another ending", "files with other endings"],
  ignored: ["ignored file or folder", "ignored files or folders"],
  other: ["link or special file", "links or special files"],
} as const;

export type SkipKind = keyof typeof NOUNS;

/** Hears of each file or folder that a search passes over. */
export type OnSkip = (uri: string, kind: SkipKind, reason: string) => void;

/** What a search passed over. The verbose log gets each file, and `summary` counts them. */
export class Skipped {
  readonly #kinds = new Map<SkipKind, { first: string; count: number }>();

  constructor(readonly workspace: Workspace) {}

  readonly add: OnSkip = (uri, kind, reason) => {
    const { log } = this.workspace;
    entryOf(this.#kinds, kind, () => ({ first: uri, count: 0 })).count++;
    if (kind === "ending" ? log.isDebugging : log.isVerbose) {
      log.verbose(`skipped ${this.workspace.nameOf(uri)}: ${reason}`);
    }
  };

  /** Such as "2 data files (package.json, …) and 1 ignored file or folder (dist)". Empty if there were none. */
  get summary(): string {
    const parts = [...this.#kinds].map(([kind, { first, count }]) => {
      const [one, several] = NOUNS[kind];
      return `${counted(count, one, several)} (${this.workspace.nameOf(first)}${count > 1 ? ", …" : ""})`;
    });
    return parts.length > 0 ? listed(parts) : "";
  }
}
