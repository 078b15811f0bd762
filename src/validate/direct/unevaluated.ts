import type { JsonObject, JsonValue, Step } from "../../json/index.js";
import { EVERYTHING, type Compiler, type Evaluated } from "./check.js";
import { below, eitherDoubt, type Doubt } from "./outcome.js";

function covers(evaluated: Evaluated, step: Step): boolean {
  for (const coverage of evaluated) if (typeof coverage === "function" && coverage(step)) return true;
  return false;
}

const unevaluated: Compiler<JsonObject | JsonValue[]> = (schema, keyword) => {
  const child = schema.child(keyword);
  return (instance, run, evaluated = []) => {
    let open: Doubt | undefined;
    const steps = evaluated.includes(EVERYTHING)
      ? []
      : Array.isArray(instance)
        ? instance.keys()
        : Object.keys(instance);
    for (const step of steps) {
      if (covers(evaluated, step)) continue;
      const outcome = child.apply((instance as Record<Step, JsonValue>)[step]!, run, undefined);
      if (outcome === undefined) continue;
      if (outcome.kind !== "doubt") return evaluated.find((one) => typeof one !== "function") ?? below(step, outcome);
      open = eitherDoubt(open, outcome);
    }
    evaluated.push(EVERYTHING);
    return open;
  };
};

export const UNEVALUATED_KEYWORDS: Readonly<Record<string, Compiler>> = {
  unevaluatedItems: unevaluated,
  unevaluatedProperties: unevaluated,
};
