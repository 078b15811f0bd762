import { type JsonValue } from "../json/index.js";
import type { Subschema } from "../schema/index.js";
import { checkDirectly, type BareVerdict } from "./direct-check.js";
import type { ValidationOptions, Verdict } from "./violation.js";

export async function withFormats<T extends ValidationOptions>(options: T): Promise<T> {
  return options.checkFormat ? options : { ...options, checkFormat: (await import("./formats.js")).formatCheck() };
}

export const lacksFormats = (verdict: Verdict | BareVerdict): boolean =>
  verdict.kind === "undecided" && verdict.cause === "unsupported" && verdict.at?.keyword === "format";

/** As `checkDirectly`, but loads the checks of formats if the verdict depends on them. */
export async function verdictOf(
  node: Subschema,
  instance: JsonValue,
  options: ValidationOptions = {},
): Promise<Verdict> {
  const verdict = checkDirectly(node, instance, options);
  return lacksFormats(verdict) ? checkDirectly(node, instance, await withFormats(options)) : verdict;
}
