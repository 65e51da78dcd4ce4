import type { Rule } from '../../check/rule.ts';
import { RULES } from '../../check/rules/index.ts';
import { slug } from '../../model/identity.ts';
import type { Collection, Report, ReportItem } from '../../model/report.ts';
import { ERROR_ROWS_SHOWN, type ErrorEntry, errorUrl } from './error-catalog.ts';
import type { Guide } from './guides.ts';

export interface Paging<T> {
  entries: T[];
  number: number;
  /** The address of every page of the list. */
  urls: string[];
}

export type Page =
  | { type: 'home' | 'overview' | 'queue' | 'look-alikes' | 'errors' | 'rules' | 'changes' | 'guides' }
  | { type: 'catalog'; paging: Paging<ReportItem> }
  | { type: 'collection'; collection: Collection; paging: Paging<ReportItem> }
  | { type: 'error'; entry: ErrorEntry; paging: Paging<ErrorEntry['rows'][number]> }
  | { type: 'item'; item: ReportItem; position: number }
  | { type: 'bundled-file'; item: ReportItem; path: string; text: string }
  | { type: 'rule'; rule: Rule }
  | { type: 'guide'; guide: Guide };

const PAGE_SIZE = 200;

export function bundledFileUrl(item: ReportItem, path: string): string {
  return `${item.url}files/${slug(path)}/`;
}

function paged<T>(url: string, entries: T[], page: (paging: Paging<T>) => Page): [string, Page][] {
  const urls = Array.from({ length: Math.ceil(entries.length / PAGE_SIZE) }, (_entry, index) =>
    index === 0 ? url : `${url}${index + 1}/`,
  );
  return urls.map((own, index) => [
    own,
    page({ entries: entries.slice(index * PAGE_SIZE, (index + 1) * PAGE_SIZE), number: index + 1, urls }),
  ]);
}

interface Contents {
  report: Report;
  members: Map<string, ReportItem[]>;
  errors: ErrorEntry[];
  guides: Guide[];
  scored: boolean;
  hasChanges: boolean;
}

/** Every page of the site, by its address. */
export function listPages({ report, members, errors, guides, scored, hasChanges }: Contents): Map<string, Page> {
  const present = {
    overview: true,
    errors: true,
    'look-alikes': scored,
    queue: scored,
    rules: scored,
    changes: hasChanges,
    guides: guides.length > 0,
  };
  const itemPages = (item: ReportItem, position: number): [string, Page][] => [
    [item.url, { type: 'item', item, position }],
    ...(item.agentSkill?.files ?? []).flatMap(({ path, text }): [string, Page][] =>
      text === undefined ? [] : [[bundledFileUrl(item, path), { type: 'bundled-file', item, path, text }]],
    ),
  ];
  return new Map<string, Page>([
    ['', { type: 'home' }],
    ...(Object.keys(present) as (keyof typeof present)[])
      .filter((type) => present[type])
      .map((type): [string, Page] => [`${type}/`, { type }]),
    ...paged('catalog/', report.items, (paging) => ({ type: 'catalog', paging })),
    ...report.collections.flatMap((collection) =>
      paged(collection.url, members.get(collection.name) ?? [], (paging) => ({
        type: 'collection',
        collection,
        paging,
      })),
    ),
    ...errors
      .filter(({ rows }) => rows.length > ERROR_ROWS_SHOWN)
      .flatMap((entry) => paged(errorUrl(entry), entry.rows, (paging) => ({ type: 'error', entry, paging }))),
    ...[...members.values()].flatMap((siblings) => siblings.flatMap(itemPages)),
    ...(scored ? RULES : []).map((rule): [string, Page] => [`rules/${rule.id}/`, { type: 'rule', rule }]),
    ...guides.map((guide): [string, Page] => [guide.url, { type: 'guide', guide }]),
  ]);
}
