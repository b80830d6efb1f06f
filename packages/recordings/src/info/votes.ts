/** Noise makes ever new values, so no more than this many are counted. */
const MOST_VALUES = 500;

/** How often each value of something was read. */
export class Votes<Value> {
  readonly #counts = new Map<string, { value: Value; count: number }>();

  get commonest(): Value | undefined {
    return [...this.#counts.values()].sort((a, b) => b.count - a.count).at(0)?.value;
  }

  /** In the order first read, without those that are so rare as to be noise. */
  get credible(): Value[] {
    const all = [...this.#counts.values()];
    const most = Math.max(...all.map(({ count }) => count));
    return all.filter(({ count }) => count >= Math.min(5, most / 4)).map(({ value }) => value);
  }

  add(value: Value | undefined): void {
    if (value === undefined || value === "") return;
    const key = JSON.stringify(value);
    const entry = this.#counts.get(key);
    if (entry) entry.count++;
    else if (this.#counts.size < MOST_VALUES) this.#counts.set(key, { value, count: 1 });
  }
}
