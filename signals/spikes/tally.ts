/** Counts distinct keys as they come and go, as in a sliding window. */
export class Tally<Key> {
  #counts = new Map<Key, number>();

  get size(): number {
    return this.#counts.size;
  }

  add(key: Key, change: 1 | -1): void {
    const count = (this.#counts.get(key) ?? 0) + change;
    if (count > 0) this.#counts.set(key, count);
    else this.#counts.delete(key);
  }
}
