import { compare } from '../model/lists.ts';
import { type Check, isFinding, type ReportItem } from '../model/report.ts';

export function byRisk(a: ReportItem, b: ReportItem): number {
  return b.risk.value - a.risk.value || compare(a.id, b.id);
}

/** The description decides whether an item is picked at all, so it comes first. What is merely undeclared comes last. */
export function findingsOf({ checks }: ReportItem): Check[] {
  const rank = ({ rule, status, group }: Check): number =>
    rule === 'secret'
      ? -1
      : status === 'undeclared'
        ? 3
        : group === 'description' || group === 'help text'
          ? 0
          : group === 'smells'
            ? 1
            : 2;
  return checks.filter(isFinding).sort((a, b) => rank(a) - rank(b));
}
