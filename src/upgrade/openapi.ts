// What OpenAPI 3.1 changes in the schemas of 3.0, beyond what the drafts change.
import { moveInto, set, type Edit } from "../json/index.js";
import { FORMAT_TABLES } from "../schema/description/formats.js";
import { openapi30, type SchemaDocument } from "../schema/index.js";
import type { Rewrite } from "./rewrite.js";

/** As OpenAPI 3.0.3 made clear, `nullable` adds null to the `type` beside it, and does nothing else. */
export function upgradeNullable(rewrite: Rewrite): void {
  const { nullable, type } = rewrite.schema;
  if (!rewrite.loses("nullable") || typeof nullable !== "boolean") return;
  if (nullable && typeof type !== "string") return rewrite.park("nullable", "it does nothing without `type` beside it");
  rewrite.remove("nullable");
  if (nullable) rewrite.edit(set(["type"], [type!, "null"]));
}

/** 3.1 deprecates a schema's `example`. */
export function upgradeExample(rewrite: Rewrite): void {
  if (!rewrite.from.keywords.has("example") || !rewrite.has("example") || rewrite.has("examples")) return;
  rewrite.edit(set(["examples"], [], "example"), moveInto(["example"], ["examples", 0]));
}

/** The edits to the `openapi` field of each description of 3.0 in a file. */
export function versionEditsOf({ embedding }: SchemaDocument): Edit[] {
  return (embedding?.descriptions ?? [])
    .filter(({ format }) => FORMAT_TABLES[format].dialect === openapi30)
    .map(({ node }) => set([...node.path, "openapi"], "3.1.0"));
}
