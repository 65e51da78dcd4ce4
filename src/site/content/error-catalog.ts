import { slug } from '../../model/identity.ts';
import type { ItemError } from '../../model/item.ts';
import { compare, groupBy, unique } from '../../model/lists.ts';
import type { ReportItem } from '../../model/report.ts';

export interface ErrorEntry {
  code: string;
  anchor: string;
  raisers: number;
  /** Items that explain the code in the same words share a row. */
  rows: { error: ItemError; items: ReportItem[] }[];
}

const ITEMS_PER_ROW = 12;
/** A code with more rows than this gets pages of its own. */
export const ERROR_ROWS_SHOWN = 20;

export function errorUrl({ code }: ErrorEntry): string {
  return `errors/${slug(code)}/`;
}

export function errorAnchor(code: string): string {
  return `error-${/^[\w-]{1,80}$/.test(code) ? code : slug(code)}`;
}

export function errorCatalog(items: ReportItem[]): ErrorEntry[] {
  const raised = items.flatMap((item) => item.errors.map((error) => ({ item, error })));
  return [...groupBy(raised, ({ error }) => error.code)]
    .sort(([a], [b]) => compare(a, b))
    .map(([code, group]) => {
      const wordings = [
        ...groupBy(group, ({ error }) =>
          JSON.stringify([error.message, error.cause, error.suggestion, error.retryable]),
        ).values(),
      ];
      const rows = wordings.flatMap((same) =>
        [...groupBy(same.entries(), ([index]) => Math.floor(index / ITEMS_PER_ROW)).values()].map((part) => ({
          error: same[0].error,
          items: part.map(([, { item }]) => item),
        })),
      );
      return { code, anchor: errorAnchor(code), raisers: unique(group.map(({ item }) => item)).length, rows };
    });
}
