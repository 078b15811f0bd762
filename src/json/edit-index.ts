// Finds, in a long list of edits, the few that bear on one location.
import { entryOf } from "../collections/maps.js";
import { partitionPoint } from "../collections/search.js";
import type { Edit } from "./edit.js";
import type { Path, Step } from "./pointer.js";

/** Up to this many, trying each edit is faster. */
const FEW = 16;

interface Branch {
  /** The ascending positions of the edits that may move what is at or below this place. */
  positions: number[];
  below: Map<Step, Branch>;
}

const newBranch = (): Branch => ({ positions: [], below: new Map() });
const indexes = new WeakMap<readonly Edit[], { root: Branch; length: number }>();

/** A list may have grown since it was last asked about. */
function indexOf(edits: readonly Edit[]): Branch {
  const index = indexes.get(edits) ?? { root: newBranch(), length: 0 };
  indexes.set(edits, index);
  for (; index.length < edits.length; index.length++) {
    const edit = edits[index.length]!;
    for (const path of edit.kind === "move" ? [edit.from, edit.path] : [edit.path]) {
      // An item shifts those after it.
      const shifts = typeof path.at(-1) === "number" && edit.kind !== "set";
      let branch = index.root;
      for (const step of shifts ? path.slice(0, -1) : path) branch = entryOf(branch.below, step, newBranch);
      branch.positions.push(index.length);
    }
  }
  return index.root;
}

/** The position of the first edit from `start` on that may move or remove `location`, or else the list's length. */
export function nextEditAt(location: Path, edits: readonly Edit[], start: number): number {
  if (edits.length <= FEW) return start;
  let first = edits.length;
  let branch: Branch | undefined = indexOf(edits);
  for (let depth = 0; branch; branch = depth < location.length ? branch.below.get(location[depth++]!) : undefined) {
    const { positions } = branch;
    first = Math.min(first, positions[partitionPoint(positions, (position) => position < start)] ?? first);
  }
  return first;
}
