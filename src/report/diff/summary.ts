import { groupBy } from '../../model/lists.ts';
import { count } from '../../model/wording.ts';
import type { Change, Diff } from './index.ts';

export function diffSummary({ summary: { breaking, other, scoreBefore, scoreAfter } }: Diff): string {
  if (breaking + other === 0) return 'No changes.';
  const score =
    scoreBefore === scoreAfter || scoreBefore === null
      ? ''
      : ` The mean score went from ${scoreBefore} to ${scoreAfter}.`;
  return `${count(breaking, 'breaking change')}, ${count(other, 'other change')}.${score}`;
}

export function changeSections({ changes }: Diff): { title: string; breaking: boolean; items: [string, Change[]][] }[] {
  return [...groupBy(changes, ({ breaking }) => breaking)].map(([breaking, group]) => ({
    title: breaking ? 'Breaking changes' : 'Other changes',
    breaking,
    items: [...groupBy(group, ({ id }) => id)],
  }));
}
