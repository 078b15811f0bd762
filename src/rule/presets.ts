/** Each preset, and those that it includes. */
const INCLUDES = {
  recommended: ["codegen", "bugs"],
  codegen: ["bugs"],
  bugs: [],
  sourcemeta: [],
  schemastore: ["bugs"],
  "schemastore-guide": ["schemastore", "bugs"],
  tombi: [],
  python: [],
  all: ["recommended", "codegen"],
} as const;

export type Preset = keyof typeof INCLUDES;
export type ListedPreset = Exclude<Preset, "all">;

export const PRESETS = Object.keys(INCLUDES) as Preset[];

export function presetIncludes(preset: Preset, other: ListedPreset): boolean {
  return preset === other || (INCLUDES[preset] as readonly Preset[]).includes(other);
}

interface Listing {
  presets: readonly ListedPreset[];
  contradicts?: string;
  always?: boolean;
}

export function selects(preset: Preset, rule: Listing): boolean {
  if (rule.always) return true;
  return preset === "all" ? !rule.contradicts : rule.presets.some((listed) => presetIncludes(preset, listed));
}

/** Every preset that selects a rule. */
export function presetsOf(rule: Listing): Preset[] {
  return PRESETS.filter((preset) => selects(preset, rule));
}
