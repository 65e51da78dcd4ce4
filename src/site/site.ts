import { posix } from 'node:path';
import type { Rule } from '../check/rule.ts';
import { RULES } from '../check/rules/index.ts';
import { LEXICAL_NOTICE } from '../check/selection/scenarios.ts';
import type { Config } from '../model/config.ts';
import { groupBy } from '../model/lists.ts';
import type { Report, ReportItem, ScenarioResult } from '../model/report.ts';
import { referencedPath } from '../read/formats/agent-skill.ts';
import type { Diff } from '../report/diff/index.ts';
import type { Publication } from '../report/publish.ts';
import { agentViews, type View } from './content/agent-views.ts';
import { type Assets, readAssets } from './content/assets.ts';
import { errorCatalog, type ErrorEntry } from './content/error-catalog.ts';
import { guideLink } from './content/guide-links.ts';
import { findGuides, type Guide } from './content/guides.ts';
import { bundledFileUrl, listPages, type Page } from './content/pages.ts';
import { createHighlight, type Highlight } from './render/highlight.ts';
import { createMarkdownRenderer, type Markdown } from './render/markdown.ts';

export interface Address {
  /** With a slash at both ends. */
  base: string;
  origin?: string | undefined;
}

/**
 * All that pages are made from. Whatever needs a library is a function here, so that Vite has only the
 * components to compile and the catalog is never serialised.
 */
export interface Site extends Address {
  config: Config;
  title: string;
  report: Report;
  changes?: Diff | undefined;
  scored: boolean;
  rules: readonly Rule[];
  byId: Map<string, ReportItem>;
  members: Map<string, ReportItem[]>;
  scenarios: Map<string, ScenarioResult[]>;
  lexicalNotice: string;
  errors: ErrorEntry[];
  guides: Guide[];
  pages: Map<string, Page>;
  assets: Assets;
  markdown: Markdown;
  highlight: Highlight;
  href(path: string): string;
  /** A full URL when the origin is known. */
  absolute(path: string): string;
  editUrl(file: string | undefined): string | undefined;
  agentViews(item: ReportItem): View[];
  preview(html: string): string;
  /** A Markdown file of an agent skill, with its links to bundled files made to work. */
  skillDocument(item: ReportItem, text: string, from: string, topLevel: number): string;
  bundledFileHref(item: ReportItem, path: string): string;
  /** A guide written as .md, which needs no compiler. */
  plainGuide(guide: Guide, topLevel: number): string;
  onPage?: (() => void) | undefined;
}

function languagesIn({ items }: Report, scored: boolean): Set<string> {
  const languages = new Set(scored ? ['yaml'] : []);
  for (const { description, notes, component, agentSkill } of items) {
    if (component) languages.add('html').add('jsx');
    for (const { path } of agentSkill?.files ?? [])
      if (!/\.mdx?$/i.test(path)) languages.add(posix.extname(path).slice(1).toLowerCase());
    for (const text of [description, notes, agentSkill?.body, ...(agentSkill?.files ?? []).map((file) => file.text)]) {
      if (text?.includes('```'))
        for (const [, name = ''] of text.matchAll(/```(\w{1,20})/g)) languages.add(name.toLowerCase());
    }
  }
  return languages;
}

function skillLink(item: ReportItem, target: string, from: string, href: Site['href']): string | undefined {
  const hash = /#(.+)/.exec(target)?.[1];
  const anchor = hash ? `#doc-${hash}` : '';
  const path = referencedPath(target, from);
  if (path === undefined) return target.startsWith('#') ? anchor : target;
  if (path.toLowerCase() === 'skill.md') return href(item.url) + anchor;
  const published = item.agentSkill?.files.some((file) => file.path === path && file.text !== undefined);
  return published ? href(bundledFileUrl(item, path)) + anchor : undefined;
}

export async function createSite(
  { report, changes, hiddenNames }: Publication,
  config: Config,
  address: Address,
  audience: string | undefined,
): Promise<Site> {
  const scored = config.publish?.scores !== false;
  const assets = readAssets(config);
  const guides = await findGuides(config, audience, hiddenNames);
  const highlight = await createHighlight(languagesIn(report, scored));
  const previews = report.items.some(({ component }) => component) ? await import('./render/preview.ts') : undefined;
  const markdown = createMarkdownRenderer(highlight);
  const members = groupBy(report.items, ({ collection }) => collection);
  const errors = errorCatalog(report.items);
  const href = (path: string): string => address.base + path;
  return {
    ...address,
    config,
    title:
      config.title ?? (report.collections.length === 1 ? report.collections[0]?.name : undefined) ?? 'Tool catalog',
    report,
    changes,
    scored,
    rules: RULES,
    byId: new Map(report.items.map((item) => [item.id, item])),
    members,
    scenarios: groupBy(report.scenarios, ({ expectedSkill }) => expectedSkill),
    lexicalNotice: LEXICAL_NOTICE,
    errors,
    guides,
    pages: listPages({ report, members, errors, guides, scored, hasChanges: changes !== undefined }),
    assets,
    markdown,
    highlight,
    href,
    absolute: (path) => (address.origin ?? '') + href(path),
    editUrl(file) {
      if (!config.editUrl || !file || config.publish?.sourcePaths === false || file.startsWith('../')) return undefined;
      return config.editUrl.replace(/\/*$/, '/') + file.split('/').map(encodeURIComponent).join('/');
    },
    agentViews,
    bundledFileHref: (item, path) => href(bundledFileUrl(item, path)),
    plainGuide: (guide, topLevel) =>
      markdown.document(guide.body, topLevel, (target) => guideLink(target, guide.path, guides, href), ''),
    preview: (html) => previews?.previewDocument(html, assets.componentCss && href('preview.css')) ?? '',
    skillDocument: (item, text, from, topLevel) =>
      markdown.document(text, topLevel, (target) => skillLink(item, target, from, href), 'doc-'),
  };
}
