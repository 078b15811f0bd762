/** A small seeded generator (mulberry32). The same seeds give the same choices on every machine. */
export function randomFrom(...seeds) {
  let state = seeds.reduce((hash, seed) => Math.imul(hash ^ (hash >>> 15) ^ seed, 0x9e3779b1) + 0x7f4a7c15, 1);
  function fraction() {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), 1 | state);
    bits = (bits + Math.imul(bits ^ (bits >>> 7), 61 | bits)) ^ bits;
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  }
  const between = (least, most) => least + Math.floor(fraction() * (most - least + 1));
  const pick = (list) => list[between(0, list.length - 1)];
  const shuffled = (list) =>
    list
      .map((item) => [fraction(), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);
  return {
    between,
    pick,
    shuffled,
    chance: (odds) => fraction() < odds,
    some: (list, least, most) => shuffled(list).slice(0, between(least, most)),
    several: (least, most, make) => Array.from({ length: between(least, most) }, (_, at) => make(at)),
  };
}
