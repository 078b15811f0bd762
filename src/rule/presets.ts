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

export function isPreset(name: string): name is Preset {
  return Object.hasOwn(INCLUDES, name);
}

export function presetIncludes(preset: Preset, other: ListedPreset): boolean {
  return preset === other || (INCLUDES[preset] as readonly Preset[]).includes(other);
}

/** Every preset that selects a rule. */
export function presetsOf(rule: {
  presets: readonly ListedPreset[];
  contradicts?: string;
  always?: boolean;
}): Preset[] {
  return PRESETS.filter((preset) => {
    if (rule.always) return true;
    return preset === "all" ? !rule.contradicts : rule.presets.some((listed) => presetIncludes(preset, listed));
  });
}
