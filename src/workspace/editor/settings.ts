import { aBoolean, aString, oneOf, oneOrListOf, optionsOf, recordOf } from "../../options/index.js";
import { PRESETS, type Preset } from "../../rule/index.js";
import { listOf } from "../config/configuration.js";
import type { WorkspaceOptions } from "../options.js";

/** What a user sets in the editor. All else comes from `jsonschema.json`. */
export interface EditorSettings {
  /** Replaces the configuration's, as `--preset` does. */
  preset?: Preset | Preset[];
  /** The schemas of data files, by glob. */
  schemas?: Record<string, string>;
  http?: boolean;
}

/** Throws an `OptionError` for a wrong value. */
export const editorSettingsOf = optionsOf<EditorSettings>({
  preset: oneOrListOf(oneOf(PRESETS)),
  schemas: recordOf(aString),
  http: aBoolean,
});

const WORDS = {
  allowNetwork: "allow the network with the setting `jsonschema.http`",
  allowNetworkOrCopy: "allow the network with the setting `jsonschema.http`, or give a copy under `resolve`",
  listRules: "`jsonschema lint --list --preset all` lists the rules",
  writeBaseline: "`jsonschema lint --update-baseline` writes it",
};

/** As in an editor's other settings, a glob without a folder matches in every folder. */
const atAnyDepth = (glob: string): string => (glob.includes("/") ? glob : `**/${glob}`);

export function workspaceOptionsOf(folder: string, settings: EditorSettings, isTrusted: boolean): WorkspaceOptions {
  const { preset, schemas = {}, http } = settings;
  return {
    folder,
    plugins: isTrusted,
    remote: http ? {} : undefined,
    rules: { presets: listOf(preset) },
    associations: Object.entries(schemas).map(([glob, schema]) => ({ files: atAnyDepth(glob), schema })),
    words: WORDS,
  };
}
