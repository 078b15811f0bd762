import type { Path, Step } from "../../json/index.js";

/** Marks on locations, so that those above or below a path are found without a search. */
export class PathTree<Mark> {
  mark: Mark | undefined = undefined;
  #children: Map<Step, PathTree<Mark>> | undefined = undefined;

  get isLeaf(): boolean {
    return this.#children === undefined;
  }

  get isEmpty(): boolean {
    return this.isLeaf && this.mark === undefined;
  }

  child(step: Step): PathTree<Mark> | undefined {
    return this.#children?.get(step);
  }

  find(path: Path): PathTree<Mark> | undefined {
    if (path.length === 0) return this;
    let tree = this.child(path[0]!);
    for (let at = 1; tree && at < path.length; at++) tree = tree.#children?.get(path[at]!);
    return tree;
  }

  growChild(step: Step): PathTree<Mark> {
    this.#children ??= new Map();
    let child = this.#children.get(step);
    if (!child) this.#children.set(step, (child = new PathTree()));
    return child;
  }

  grow(path: Path): PathTree<Mark> {
    return path.reduce<PathTree<Mark>>((tree, step) => tree.growChild(step), this);
  }

  /** Its own mark and all below. */
  marks(): Mark[] {
    const trees: PathTree<Mark>[] = [this];
    for (const tree of trees) for (const child of tree.#children?.values() ?? []) trees.push(child);
    return trees.flatMap(({ mark }) => (mark === undefined ? [] : [mark]));
  }
}
