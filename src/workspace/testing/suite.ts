import type { Problem } from "../../diagnostic/index.js";
import type { Subschema } from "../../schema/index.js";
import type { Span } from "../../syntax/index.js";
import type { ValidationOptions } from "../../validate/index.js";
import type { Instance } from "../data/instances.js";

export interface Test {
  name: string;
  valid: boolean;
  /** Its data: all instances must pass, or at least one must fail. */
  instances(): AsyncIterable<Instance> | Iterable<Instance>;
  /** Where a test file declares it. Without that, the data file is the test. */
  declared?: { instance: Instance; span: Span } | undefined;
  uri: string;
}

/** The tests of one test file, or of one schema's folders. */
export interface Suite {
  name: string;
  /** Each test runs against each of these. */
  targets: { uri: string; schema: Subschema | Problem }[];
  tests: Test[];
  /** How its schemas are read, whatever the options say. */
  reading: ValidationOptions;
  /** Why its tests aren't run. */
  skipped?: string | undefined;
}
