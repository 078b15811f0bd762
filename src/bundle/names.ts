/** Gives out names, each of them once. */
export class Names {
  readonly #taken: Set<string>;
  /** By wanted name, so that a thousand files called `index.json` needn't try each number again. */
  readonly #lastNumbers = new Map<string, number>();

  constructor(taken: Iterable<string> = []) {
    this.#taken = new Set(taken);
  }

  /** `wanted`, or else the first of `wanted-2`, `wanted-3` and so on that is free. The number goes before an ending. */
  take(wanted: string): string {
    let [name, number] = [wanted, this.#lastNumbers.get(wanted) ?? 1];
    while (this.#taken.has(name)) name = wanted.replace(/(\.(jsonc?|ya?ml))?$/, `-${++number}$&`);
    this.#lastNumbers.set(wanted, number);
    this.#taken.add(name);
    return name;
  }
}
