import type { Safety, Severity } from "../diagnostic/index.js";
import type { Edit, JsonObject, JsonValue, Path } from "../json/index.js";
import type { Dialect, DialectName, Subschema } from "../schema/index.js";
import type { Layout, Span, Strippable, SyntaxFault } from "../syntax/source.js";
import type { ValidationOptions, Violation } from "../validate/index.js";
import type { ListedPreset } from "./presets.js";

export type { Safety, Severity };

export interface Fix {
  /** The rule answers for verdicts and lost documentation. The engine guards references, ids and the text. */
  safety: Safety;
  /** Paths start at the finding's subschema. They apply in order, all or none. */
  edits: readonly Edit[];
  /** It hides a likely bug, so it counts as unsafe unless the `sourcemeta` preset or `--only` asks for the rule. */
  buriesBug?: boolean;
  /** The enclosing subschema that makes it right. It is unsafe if anything can enter below that one. */
  reliesOn?: Subschema | undefined;
  /** A change to the text that changes no value. */
  strips?: Strippable;
  /** The text of a repeated member, which goes. */
  cuts?: Span;
}

export interface Finding {
  /** The smallest thing that is wrong, starting at the subschema. */
  at: Path;
  /** Other keywords that are as much at fault. The JSON report has an entry for each. */
  also?: readonly Path[];
  /** What is wrong here, and what follows from it. No capital, no full stop. */
  message: string;
  /** The message without the rule's summary, if it repeats that. */
  detail?: string;
  /** What to do. If there is a fix, this says what it does. */
  help?: string | undefined;
  /** Findings may share one `Fix` object, which is then applied once. Do that for edits to one list. */
  fix?: Fix | undefined;
  /** The subschema that it belongs to, if that is not the one being checked. It must be in the same file. */
  node?: Subschema;
  /** What the carets mark. By default the key, if there is one. A span is for facts that no path names. */
  marks?: "key" | "value" | Span;
  /** Shown only under `--only`, the `sourcemeta` preset, or a preset in this list. */
  pedantic?: boolean | readonly ListedPreset[];
  /** True, but no bug. It is a warning even if its rule reports errors, and the preset `bugs` doesn't show it. */
  harmless?: boolean | undefined;
  /** Its fix may change what a code generator writes, so the preset `codegen` doesn't show it unless it is an error. */
  changesGeneratedCode?: boolean | undefined;
  /** More places, starting at the subschema, where it hides the findings of the rules that its own supersedes. */
  covers?: readonly Path[];
  /** The keywords that it follows from. Without a keyword, all of a subschema's. See `Rule.yieldsTo`. */
  restsOn?: readonly { node: Subschema; keyword: string | undefined }[];
  /** The first release had its rule, but reported this fault under an id that the rule supersedes. */
  wasOtherRule?: boolean | undefined;
  /** The finding is dropped unless this answers true. For what must load first. Asked after the walk, in order. */
  holds?: () => Promise<boolean>;
}

/** Findings that hold only if an instance fails a subschema. The engine asks a validator after the walk. */
export interface Conditional {
  schema: Subschema;
  instance: JsonValue;
  options?: ValidationOptions;
  /** If what fails is the name of a property, `ifInvalid` is called for each failing name of that object. */
  reportsEveryName?: boolean;
  /** Called in the order of the answers. Nothing if an earlier finding covers this one. */
  ifInvalid(violation: Violation): Finding | undefined;
}

/** What a SchemaStore checkout says about its schemas. */
export interface StoreFacts {
  /** The value of `schema-validation.jsonc`. */
  validation: JsonObject;
  /** The value of `api/json/catalog.json` beside it. */
  catalog: JsonObject | undefined;
}

/** What the configuration and the folders around a file tell the rules. */
export interface Settings {
  knownKeywords: readonly string[];
  knownFormats: readonly string[];
  store?: StoreFacts | undefined;
  /** For `readsFolder`: the JSON and YAML files in the file's folder, by name. One that doesn't parse has no value. */
  folder?: ReadonlyMap<string, JsonValue | undefined> | undefined;
}

export interface FileFacts {
  /** Without folders. Nothing for standard input. */
  name: string | undefined;
  format: "json" | "yaml";
  layout: Layout;
  settings: Settings;
  /** Whether a document of the project is being linted, and isn't only there for references. */
  isInRun(uri: string): boolean;
  /** The `http` and `https` ids of the project's own files, sorted. */
  ownIds(): readonly string[];
}

export interface Context {
  /** The subschema's keywords. Never trust their shapes: the file may fail its metaschema. */
  schema: JsonObject;
  node: Subschema;
  dialect: Dialect;
  file: FileFacts;
}

/** A test and a piece of documentation. Texts are JSON or JSONC, and need no `$schema`. */
export interface Example {
  /** The rule fires on it. */
  bad?: string;
  /** What `bad` becomes, byte for byte. Without it, no fix changes `bad`. */
  fixed?: string;
  /** The fix needs `--unsafe`, even under `--only`. */
  unsafe?: boolean;
  /** The rule is silent on it. */
  good?: string;
  /** By default the latest of the rule's dialects. With `none`, the file has no default dialect. */
  dialect?: DialectName | "none";
  /** Runs the rule as this preset does, not as `--only` does. */
  preset?: ListedPreset;
  /** The file's name. By default `schema.json`. */
  name?: string;
  /** Other files of the run, by name. */
  files?: Record<string, string>;
  settings?: Partial<Settings>;
}

export interface Rule {
  id: string;
  /** One sentence. */
  summary: string;
  why: string;
  severity: Severity;
  /** The presets that list it. Those that include them, and `all`, follow. */
  presets: readonly ListedPreset[];
  dialects: readonly DialectName[];
  /** It checks the object subschemas that have one of these keywords. Without `keywords` or `scope`, all of them. */
  keywords?: readonly string[];
  /**
   * - `unknown-keys`: subschemas with a key that is no keyword of their dialect, and those with one of `keywords`
   * - `every`: boolean subschemas too
   * - `root`: the root of a plain schema, if it is an object. An API description has none: see `document.roots`
   * - `file`: the top of the file, whatever it is, and the subschemas with one of `keywords`
   */
  scope?: "unknown-keys" | "every" | "root" | "file";
  /** A custom rule that needs `settings.folder`, as it concerns files that no reference leads to. */
  readsFolder?: boolean;
  /** The safest kind of fix that it ever offers. */
  fixes?: Safety;
  /** Less specific rules, whose findings are hidden where they overlap one of this rule's. */
  supersedes?: readonly string[];
  /** More specific rules. A finding of theirs hides one of this rule's that overlaps it, or rests on its place. */
  yieldsTo?: readonly string[];
  /** The rule that it contradicts, which keeps it out of the preset `all`. */
  contradicts?: string;
  /** It runs whatever is selected, and only `--exclude` switches it off. */
  always?: boolean;
  /**
   * Even if it isn't selected, a fix is withheld that gives it more findings (`count`), or that gives a first finding
   * to a file on which all the `strict` rules were silent (`strict`). Such a rule has the scope `root` or `file`, or
   * few keywords, since it runs after every pass.
   */
  guards?: "count" | "strict";
  check(context: Context): readonly (Finding | Conditional)[];
  /** Reports a file that can't be read. */
  checkUnreadable?(fault: SyntaxFault): Finding;
  examples: Record<string, Example>;
}
