import { describe, expect, test } from 'vitest';
import { confusion, corpusCases, MEASURED, ownCases } from '../eval/rules.js';
import { measureSelection } from '../eval/selection.js';
import { CORPUS, hasCorpus, project, statusOf } from './support/project.js';
import { brokenLinks, openPage } from './support/site.js';

describe.skipIf(!hasCorpus)('real definitions in ../shared/corpus', () => {
  test.each(['/', '/docs/'])('the MCP servers build under %s, with working links and search', async (base) => {
    const work = await project().build(`${CORPUS}/mcp`, '--base', base);
    expect(work.files('site/skills').filter((file) => file.endsWith('.html'))).toHaveLength(344);
    expect(brokenLinks(work, 'site', base)).toEqual([]);
    const url = await work.serve('preview');
    const { page, search } = await openPage(url);
    expect((await search('file contents'))[0]).toBe('get_file_contents');
    await page.keyboard.press('Enter');
    await page.waitForURL(`${url}skills/github/get_file_contents/`);
  });

  test('the other kinds build', async () => {
    const work = await project().build(
      ...['docker', 'agent-skills', 'salesforce', 'components'].map((name) => `${CORPUS}/${name}`),
    );
    const pages = (kind) => work.files(`site/${kind}`).filter((file) => file.endsWith('.html')).length;
    expect(['skills', 'agent-skills', 'fields', 'components'].map(pages)).toEqual([89, 6, 62, 1]);
    expect(brokenLinks(work, 'site')).toEqual([]);
  });

  test('a component inside a Markdown page', async () => {
    const [item] = (await project().check(`${CORPUS}/components/dialog.md`)).items;
    expect([item.parameters.length, item.component.antiPatterns.length, item.component.examples.length]).toEqual([
      8, 5, 3,
    ]);
    expect(item.parameters.find(({ path }) => path === 'size')).toMatchObject({
      enum: ['sm', 'md', 'lg'],
      default: 'md',
    });
    expect(statusOf(item, 'component-examples')).toBe('fail');
  });

  test('the rules do not regress on the labelled tools', async () => {
    const cases = (
      await Promise.all(['dev', 'test'].flatMap((half) => [corpusCases(half, CORPUS), ownCases(half)]))
    ).flat();
    const weak = MEASURED.map((rule) => confusion(cases, rule)).filter(
      ({ precision, recall }) => !(precision >= 0.9 && recall >= 0.9),
    );
    expect(weak).toEqual([]);
  });

  test('selection does at least as well as BM25, and 5 points better when pooled', async () => {
    const { cases, bm25, skillbook } = await measureSelection(CORPUS);
    expect(skillbook.own).toBeGreaterThanOrEqual(bm25.own);
    expect(skillbook.pooled - bm25.pooled).toBeGreaterThanOrEqual(cases * 0.05);
  });
});
