import type { Rule } from '../../check/rule.ts';
import { RULES } from '../../check/rules/index.ts';
import type { Config } from '../../model/config.ts';
import type { Diagnostic } from '../../model/diagnostic.ts';
import { groupBy } from '../../model/lists.ts';
import type { Report, ReportItem } from '../../model/report.ts';
import type { Diff } from '../../report/diff/index.ts';
import { preparePublication, type PublishOptions } from '../../report/publish.ts';
import { type Assets, readAssets } from './assets.ts';
import { errorCatalog, type ErrorEntry } from './error-catalog.ts';
import { findGuides, type Guide } from './guides.ts';
import { listPages, type Page } from './pages.ts';

export interface Address {
  /** With a slash at both ends. */
  base: string;
  origin?: string | undefined;
}

/** Plain data, so that it can pass between threads. */
export interface Content extends Address {
  config: Config;
  report: Report;
  changes?: Diff | undefined;
  guides: Guide[];
  assets: Assets;
  /** For the person who builds. */
  warnings: Diagnostic[];
}

/** What the site holds, and at which addresses. */
export interface Outline extends Content {
  title: string;
  scored: boolean;
  rules: readonly Rule[];
  members: Map<string, ReportItem[]>;
  errors: ErrorEntry[];
  pages: Map<string, Page>;
  href(path: string): string;
  /** A full URL when the origin is known. */
  absolute(path: string): string;
}

export async function loadContent(config: Config, address: Address, options: PublishOptions): Promise<Content> {
  const { hiddenNames, ...publication } = await preparePublication(config, options);
  const { lineOf: _lineOf, ...settings } = config;
  return {
    ...address,
    ...publication,
    config: settings,
    assets: readAssets(config),
    guides: await findGuides(config, options.audience, hiddenNames),
  };
}

export function outlineOf(content: Content): Outline {
  const { config, report, guides, changes, base, origin = '' } = content;
  const scored = config.publish?.scores !== false;
  const members = groupBy(report.items, ({ collection }) => collection);
  const errors = errorCatalog(report.items);
  return {
    ...content,
    title:
      config.title ?? (report.collections.length === 1 ? report.collections[0]?.name : undefined) ?? 'Tool catalog',
    scored,
    rules: RULES,
    members,
    errors,
    pages: listPages({ report, members, errors, guides, scored, hasChanges: changes !== undefined }),
    href: (path) => base + path,
    absolute: (path) => origin + base + path,
  };
}
