import { draft04, draft06, draft07, draft2019, draft2020, openapi31, type Dialect } from "../schema/index.js";

/** Sourcemeta's names, and ours. */
const TARGETS = {
  draft4: draft04,
  draft6: draft06,
  draft7: draft07,
  "draft-04": draft04,
  "draft-06": draft06,
  "draft-07": draft07,
  "2019-09": draft2019,
  "2020-12": draft2020,
  "openapi-3.1": openapi31,
} satisfies Record<string, Dialect>;

export type TargetName = keyof typeof TARGETS;

export const TARGET_NAMES = Object.keys(TARGETS) as TargetName[];

export const targetNamed = (name: TargetName = "2020-12"): Dialect => TARGETS[name];
