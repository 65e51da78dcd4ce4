/** Entries kept for each word. This bound is what makes the search linear in the number of items. */
const POSTINGS_KEPT = 24;
const RAREST_WORDS = 4;

/** Finds sets that are likely to be similar through the rare words that they share, without comparing every pair. */
export class SimilarityIndex<T> {
  private readonly frequency = new Map<string, number>();
  private readonly postings = new Map<string, T[]>();

  constructor(corpus: Iterable<Set<string>>) {
    for (const set of corpus) for (const word of set) this.frequency.set(word, (this.frequency.get(word) ?? 0) + 1);
  }

  private rarest(set: Set<string>, share: number): string[] {
    const frequency = (word: string): number => this.frequency.get(word) ?? 0;
    const shared = [...set].sort((a, b) => frequency(a) - frequency(b) || (a < b ? -1 : 1));
    return shared.slice(0, Math.min(40, Math.max(RAREST_WORDS, Math.ceil(set.size * share))));
  }

  /** Two sets that differ in less than `share` of their words must meet in that share of their rarest ones. */
  add(entry: T, set: Set<string>, share: number): void {
    for (const word of this.rarest(set, share)) {
      const entries = this.postings.get(word) ?? [];
      if (entries.push(entry) > POSTINGS_KEPT) entries.shift();
      this.postings.set(word, entries);
    }
  }

  candidates(set: Set<string>, share: number): Set<T> {
    const found = new Set<T>();
    for (const word of this.rarest(set, share)) for (const entry of this.postings.get(word) ?? []) found.add(entry);
    return found;
  }
}
