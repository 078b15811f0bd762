import { entryOf } from "../collections/maps.js";
import {
  presetIncludes,
  presetsOf,
  selects,
  type Finding,
  type ListedPreset,
  type Preset,
  type Rule,
  type Safety,
  type Severity,
} from "../rule/index.js";

export interface SelectionOptions {
  /** By default `recommended`. */
  presets?: readonly Preset[] | undefined;
  /** Replaces the presets. */
  only?: readonly string[] | undefined;
  /** Rules to run beside the presets, such as custom ones. */
  include?: readonly string[] | undefined;
  exclude?: readonly string[] | undefined;
  severities?: Readonly<Record<string, Severity>> | undefined;
}

/** The rules that run on a file, and how they were asked for. Share one between files: work is cached by it. */
export class Selection {
  /** Sorted by id. */
  readonly rules: readonly Rule[];
  /** The rules, selected or not, that a fix must not give new findings. */
  readonly guards: readonly Rule[];
  /** Those of the guards whose findings are counted. */
  readonly countingGuards: readonly Rule[];
  readonly #fixers = new Map<string, readonly Rule[]>();
  readonly #among = new WeakMap<readonly Rule[], readonly Rule[]>();
  readonly #presets: readonly Preset[];
  readonly #only: ReadonlySet<string>;
  readonly #severities: ReadonlyMap<string, Severity>;
  readonly #available: readonly Rule[];
  readonly #options: SelectionOptions;
  #ids: ReadonlySet<string> | undefined;
  #forGeneratedCode: Selection | undefined;

  /** Ids that name no available rule are ignored. */
  constructor(available: readonly Rule[], options: SelectionOptions = {}) {
    this.#available = available;
    this.#options = options;
    this.#only = new Set(options.only);
    const presets: readonly Preset[] = options.presets?.length ? options.presets : ["recommended"];
    this.#presets = this.#only.size > 0 && !options.presets?.length ? [] : presets;
    this.#severities = new Map(Object.entries(options.severities ?? {}));
    const isSelected = (rule: Rule): boolean => {
      if (options.exclude?.includes(rule.id)) return false;
      if (this.#only.size > 0) return rule.always === true || this.#only.has(rule.id);
      return options.include?.includes(rule.id) || presets.some((preset) => selects(preset, rule));
    };
    this.rules = available.filter(isSelected).sort((a, b) => (a.id < b.id ? -1 : 1));
    const keepsStrictMode = this.#only.size === 0 && presets.some((preset) => preset !== "sourcemeta");
    this.guards = available.filter(({ guards }) => guards === "count" || (guards === "strict" && keepsStrictMode));
    this.countingGuards = this.guards.filter(({ guards }) => guards === "count");
  }

  /** The same selection, with `recommended` acting as `codegen`. For files from which code is usually generated. */
  get forGeneratedCode(): Selection {
    if (!this.#presets.includes("recommended")) return this;
    const presets = this.#presets.map((preset) => (preset === "recommended" ? "codegen" : preset));
    return (this.#forGeneratedCode ??= new Selection(this.#available, { ...this.#options, presets }));
  }

  /** Those of the rules that it selects. One list always gives the same answer, by which work is cached. */
  among(rules: readonly Rule[]): readonly Rule[] {
    if (!this.#among.has(rules))
      this.#among.set(
        rules,
        rules.filter((rule) => this.rules.includes(rule)),
      );
    return this.#among.get(rules)!;
  }

  /**
   * The rules that can fix at this level, and those that can hide their findings. In a file that hides findings, also
   * those that they supersede, since what hides one of those hides its successor.
   */
  fixersAt(level: Safety, hidesFindings = false): readonly Rule[] {
    return entryOf(this.#fixers, `${level} ${hidesFindings}`, () => {
      const fixers = this.rules.filter(({ fixes }) => fixes === "safe" || fixes === level);
      const hides = (rule: Rule): boolean =>
        fixers.some(({ id, yieldsTo }) => rule.supersedes?.includes(id) || yieldsTo?.includes(rule.id));
      const precedes = ({ id }: Rule): boolean =>
        hidesFindings && fixers.some(({ supersedes }) => supersedes?.includes(id));
      return this.rules.filter((rule) => fixers.includes(rule) || hides(rule) || precedes(rule));
    });
  }

  /** A severity that the user has set holds for all of a rule's findings. */
  severityOf(rule: Rule, finding?: Finding): Severity {
    return this.#severities.get(rule.id) ?? (finding?.harmless ? "warning" : rule.severity);
  }

  /** Whether a preset lists the rule or `only` names it, as opposed to it running whatever is selected. */
  isAskedFor(rule: Rule): boolean {
    if (!rule.always || this.isNamed(rule)) return true;
    return (
      this.#only.size === 0 && presetsOf({ presets: rule.presets }).some((preset) => this.#presets.includes(preset))
    );
  }

  has(id: string): boolean {
    return (this.#ids ??= new Set(this.rules.map((rule) => rule.id))).has(id);
  }

  isNamed(rule: Rule): boolean {
    return this.#only.has(rule.id);
  }

  /** Whether the user asked for the rule in full, with its pedantic findings and the fixes that bury bugs. */
  isExplicit(rule: Rule): boolean {
    return this.isNamed(rule) || (this.#presets.includes("sourcemeta") && rule.presets.includes("sourcemeta"));
  }

  #includes(preset: ListedPreset): boolean {
    return this.#presets.some((selected) => presetIncludes(selected, preset));
  }

  shows(rule: Rule, { pedantic, harmless, changesGeneratedCode }: Finding): boolean {
    if (!(pedantic || harmless || changesGeneratedCode) || this.isExplicit(rule)) return true;
    const sparesCode = this.#includes("codegen") && !this.#includes("recommended");
    if (changesGeneratedCode && sparesCode && (harmless || rule.severity === "warning")) return false;
    if (pedantic) return pedantic !== true && pedantic.some((listed) => this.#includes(listed));
    // Ajv's strict mode refuses several harmless habits, so `schemastore` needs their fixes.
    return !harmless || this.#includes("codegen") || this.#includes("schemastore");
  }
}
