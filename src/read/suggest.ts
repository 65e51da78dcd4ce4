import { distance } from 'fastest-levenshtein';

export function nearest(wanted: string, candidates: Iterable<string>, maxDistance = Infinity): string | undefined {
  let best: string | undefined;
  let least = maxDistance + 1;
  const target = wanted.toLowerCase();
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - target.length) >= least) continue;
    const gap = distance(target, candidate.toLowerCase());
    if (gap < least) [best, least] = [candidate, gap];
  }
  return best;
}

export function didYouMean(wanted: string, candidates: Iterable<string>): string {
  const match = nearest(wanted, candidates);
  return match === undefined ? 'There is nothing to choose from.' : `Did you mean "${match}"?`;
}
