import { setTimeout } from "node:timers/promises";
import { MessageType } from "vscode-languageserver-protocol/node";
import { isRecord, OptionError } from "../options/index.js";
import { editorSettingsOf, type EditorSettings } from "../workspace/editor/settings.js";
import { NAME, type Client } from "./client.js";

/** A client that doesn't answer must not hold up the findings. */
const PATIENCE_MS = 2000;
/** What the extension or the client's library reads, and the server doesn't. */
const OTHERS_KEYS = new Set(["trusted", "trace", "server"]);

/** Clients give the settings bare, or below the name of their section. */
export function sectionOf(given: unknown): Record<string, unknown> {
  if (!isRecord(given)) return {};
  return isRecord(given[NAME]) ? given[NAME] : given;
}

/** The user's settings, from wherever the client puts them. Of the start, a notification and a request, the last wins. */
export class Settings {
  readonly #initial: EditorSettings;
  #notified: EditorSettings = {};
  /** By the client's URI of a folder. Nothing stands for no folder. */
  readonly #asked = new Map<string | undefined, EditorSettings>();

  constructor(
    private readonly client: Client,
    initializationOptions: unknown,
  ) {
    this.#initial = this.#checked(initializationOptions);
  }

  of(folder: string | undefined): EditorSettings {
    return { ...this.#initial, ...this.#notified, ...this.#asked.get(folder) };
  }

  notified(settings: unknown): void {
    this.#notified = this.#checked(settings);
  }

  /** Does nothing if the client takes no such request. `onLate` hears of an answer that came after the wait. */
  async askFor(folders: readonly string[], onLate: () => void): Promise<void> {
    if (!this.client.capabilities.workspace?.configuration) return;
    const scopes = [...folders, undefined];
    const items = scopes.map((scopeUri) => ({ scopeUri, section: NAME }));
    const asking = this.client.ask<unknown>("workspace/configuration", { items }).catch(() => undefined);
    const taking = asking.then((answers) => {
      if (Array.isArray(answers)) scopes.forEach((scope, at) => this.#asked.set(scope, this.#checked(answers[at])));
    });
    const isLate = await Promise.race([taking, setTimeout(PATIENCE_MS, true, { ref: false })]);
    if (isLate) void taking.then(onLate);
  }

  /** A wrong setting is shown to the user, and the others still count. */
  #checked(given: unknown): EditorSettings {
    const settings: EditorSettings = {};
    const notes: string[] = [];
    for (const [key, value] of Object.entries(sectionOf(given))) {
      try {
        if (!OTHERS_KEYS.has(key)) Object.assign(settings, editorSettingsOf({ [key]: value }, notes));
      } catch (error) {
        if (!(error instanceof OptionError)) throw error;
        this.client.show(MessageType.Warning, { message: `the setting ${error.message}` });
      }
    }
    for (const note of notes) this.client.warn(`the setting ${note}`);
    return settings;
  }
}
