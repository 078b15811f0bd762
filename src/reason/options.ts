import type { ValidationOptions } from "../validate/index.js";

/** How to read schemas. The validator that confirms witnesses gets the same options. */
export interface SolverOptions extends Pick<
  ValidationOptions,
  "asAjv" | "assertFormats" | "checkFormat" | "distrusts" | "mayLack"
> {
  /** The budget of each question that names none. */
  steps?: number | undefined;
}
