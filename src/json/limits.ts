/** Input past these is refused quickly. docs/limits.md states them for users. */
export const LIMITS = {
  /** Bytes of one schema or data file. JSON Lines is streamed, so there it holds for a line. */
  fileBytes: 64 * 1024 * 1024,
  /** The same for TOML. */
  tomlBytes: 10 * 1024 * 1024,
  /** The same for JSON5 that is not JSON too. */
  json5Bytes: 4 * 1024 * 1024,
  /** Lines, commas and colons of YAML data that must be read at once, since it is no block list or mapping. */
  yamlEntries: 400_000,
  /** Objects and arrays in one document of a data file. */
  collections: 5_000_000,
  /** Levels of objects and arrays in JSON. A level of `properties` or `allOf` takes two. */
  nesting: 2048,
  /** The same for YAML, JSON5 and TOML, whose readers need more of the stack for a level. */
  otherNesting: 1024,
  /** Values that YAML aliases may add to a file. */
  aliasExpansion: 1_000_000,
  /** Milliseconds for one match of a user's pattern. */
  patternMs: 250,
  /** Levels of groups in a pattern that is run. V8 compiles them in cubic time, and no timeout interrupts that. */
  patternNesting: 100,
  /** Patterns that may run out of time for one file. After that, only matches that are sure to be quick are run. */
  slowPatterns: 8,
  /** Subschemas applied in validating one instance. A data file gets `stepsPerValue` more for each of its values. */
  validationSteps: 1_000_000,
  stepsPerValue: 10_000,
  /** Applications of subschemas that are remembered for one instance's errors, annotations and trace. */
  recordedSteps: 100_000,
  /** Documents and lines of data in a run with a plugin that checks them together. `fileBytes` holds for their sum. */
  checkedTogether: 250_000,
  /** Errors that a report shows for one instance. */
  shownErrors: 1000,
} as const;
