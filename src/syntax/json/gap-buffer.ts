/** A list in which a run of nearby insertions and removals takes linear time, where `splice` takes quadratic time. */
export class GapBuffer<Item> {
  private readonly front: Item[] = [];
  /** The rest, last item first. */
  private readonly back: Item[] = [];

  get length(): number {
    return this.front.length + this.back.length;
  }

  at(index: number): Item | undefined {
    return index < this.front.length ? this.front[index] : this.back[this.length - 1 - index];
  }

  insert(index: number, item: Item): void {
    this.moveGapTo(index);
    this.front.push(item);
  }

  remove(index: number): void {
    this.moveGapTo(index);
    this.back.pop();
  }

  private moveGapTo(index: number): void {
    while (this.front.length > index) this.back.push(this.front.pop()!);
    while (this.front.length < index) this.front.push(this.back.pop()!);
  }
}
