import type { CrdFault, Finding } from "../../src/rule/kit.js";

export function crdFinding({ at, problem, help }: CrdFault): Finding {
  return { at, message: `${problem}, so the API server refuses the CRD`, help };
}
