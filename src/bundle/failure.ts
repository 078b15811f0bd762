import type { Subschema } from "../schema/index.js";
import type { Obstacle } from "../validate/obstacle.js";

/** Why there is no bundle. It is `unsupported` if the schemas are sound, but no one file can say what they say. */
export class BundleFailure extends Error {
  constructor(
    readonly kind: "schema" | "unsupported",
    readonly obstacle: Obstacle,
    readonly help?: string,
  ) {
    super(obstacle.message);
  }
}

/** Something that the bundle's user should know. */
export interface BundleNote extends Obstacle {
  help?: string | undefined;
}

export const keywordOf = (node: Subschema, keyword: string): NonNullable<Obstacle["at"]> => ({
  node,
  path: [...node.path, keyword],
});
