/** A list in which a run of nearby insertions and removals takes linear time, where `splice` takes quadratic time. */
export class GapBuffer<Item> {
  /** The rest, last item first. */
  private readonly back: Item[] = [];

  /** It takes `front` over as its items, which are whole in there again after `close`. */
  constructor(private readonly front: Item[] = []) {}

  get length(): number {
    return this.front.length + this.back.length;
  }

  at(index: number): Item | undefined {
    return index < this.front.length ? this.front[index] : this.back[this.length - 1 - index];
  }

  set(index: number, item: Item): void {
    if (index < this.front.length) this.front[index] = item;
    else this.back[this.length - 1 - index] = item;
  }

  insert(index: number, item: Item): void {
    this.moveGapTo(index);
    this.front.push(item);
  }

  remove(index: number): void {
    this.moveGapTo(index);
    this.back.pop();
  }

  close(): void {
    this.moveGapTo(this.length);
  }

  private moveGapTo(index: number): void {
    while (this.front.length > index) this.back.push(this.front.pop()!);
    while (this.front.length < index) this.front.push(this.back.pop()!);
  }
}
