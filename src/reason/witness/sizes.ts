import { factsOf, type Fact, type Knowledge } from "../search/outcome.js";

/** The tightest limits on the characters, items or properties, each with the fact that sets it. */
export interface Sizes {
  least: number;
  most: number;
  lower: Fact | undefined;
  upper: Fact | undefined;
}

export function sizesOf(known: Knowledge): Sizes {
  const sizes: Sizes = { least: 0, most: Infinity, lower: undefined, upper: undefined };
  for (const fact of factsOf(known, "size")) {
    const { side, limit } = fact.formula;
    if (side === 1 && limit > sizes.least) [sizes.least, sizes.lower] = [limit, fact];
    if (side === -1 && limit < sizes.most) [sizes.most, sizes.upper] = [limit, fact];
  }
  return sizes;
}
