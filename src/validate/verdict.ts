import { LIMITS, type JsonValue } from "../json/index.js";
import type { Subschema } from "../schema/index.js";
import { checkDirectly } from "./direct-check.js";
import type { ValidationOptions, Verdict } from "./violation.js";
import { violationsOf } from "./violations.js";

export async function withFormats<T extends ValidationOptions>(options: T): Promise<T> {
  return options.checkFormat ? options : { ...options, checkFormat: (await import("./formats.js")).formatCheck() };
}

export const lacksFormats = (verdict: Verdict): boolean =>
  verdict.kind === "undecided" && verdict.cause === "unsupported" && verdict.at?.keyword === "format";

/** Validates a `default`, an example or a subschema under a custom rule, within the time limit for those. */
export async function verdictOf(
  node: Subschema,
  instance: JsonValue,
  options: ValidationOptions = {},
): Promise<Verdict> {
  let direct = checkDirectly(node, instance, options);
  if (lacksFormats(direct)) direct = checkDirectly(node, instance, await withFormats(options));
  if (direct.kind !== "undecided" || direct.cause !== "unsupported") return direct;
  const evaluate = (await import("./hyperjump/index.js")).prepare(node, options);
  const attempt = (settings: ValidationOptions): Verdict => {
    const timed = node.document.project.host.timebox(LIMITS.validationMs, (): Verdict => {
      const result = evaluate(instance, { ...settings, steps: settings.steps ?? LIMITS.validationSteps });
      if (result.kind === "undecided") return result;
      return result.evaluation.valid
        ? { kind: "valid" }
        : { kind: "invalid", violation: violationsOf(result.evaluation)[0]! };
    });
    return timed?.value ?? { kind: "undecided", cause: "too-slow" };
  };
  const verdict = attempt(options);
  return verdict.kind === "undecided" && verdict.cause === "unsupported"
    ? attempt(await withFormats(options))
    : verdict;
}
