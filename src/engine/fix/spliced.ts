import { pathsOfAll, stepInto, type Edit, type Path } from "../../json/index.js";
import type { SchemaDocument } from "../../schema/index.js";

/** Whether edits, which start at the root, meet a value that rules see but that is written somewhere else. */
export function meetsSplice({ value: root, splices }: SchemaDocument, edits: readonly Edit[]): boolean {
  if (splices.size === 0) return false;
  const meets = (path: Path): boolean => {
    let value = stepInto(root, path[0]!);
    for (let at = 1; value !== undefined; value = stepInto(value, path[at++]!)) {
      const step = path[at];
      if (splices.has(value) && (step === undefined || stepInto(value, step) === undefined)) return true;
      if (step === undefined) break;
    }
    return false;
  };
  return pathsOfAll(edits).some(meets);
}
