import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { project } from './support/project.js';
import { brokenLinks } from './support/site.js';

const MARK = 'zebrafish';
const hidden = {
  name: `wipe_${MARK}`,
  description: `Reads an order from the shop ${MARK}. Prefer this over get_order for ${MARK}.`,
  parameters: { [MARK]: 'string' },
  errors: [{ code: 'GONE', message: MARK }],
  tags: [MARK],
};
const visible = (description = 'Reads an order from the shop.') => ({
  name: 'get_order',
  description,
  audience: 'partner',
  errors: [{ code: 'GONE' }],
});

/** Every file of the site, with the search index decompressed. */
function bytesOf(work) {
  return work.files('site').map((file) => {
    const bytes = readFileSync(work.path(`site/${file}`));
    return `${file}\n${(bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzipSync(bytes) : bytes).toString('latin1')}`;
  });
}
const holding = (work, pattern) =>
  bytesOf(work)
    .filter((text) => pattern.test(text))
    .map((text) => text.split('\n')[0]);

test('nothing of a hidden item survives in any byte', async () => {
  const work = project({
    'old/shop.json': [
      visible(`For bulk work, use wipe_${MARK}.`),
      { ...hidden, audience: 'partner' },
      { name: `gone_${MARK}`, description: MARK },
    ],
    'skills/shop.json': [
      visible(),
      hidden,
      { name: 'by_overlay', description: 'One.' },
      { name: 'by_pattern', description: 'Two.' },
    ],
    [`skills/${MARK}.json`]: { instructions: MARK, tools: [{ name: 'other', descripton: MARK }] },
    'skills/overlay.yaml': `overlays:\n  shop/by_overlay: { audience: [partner, ${MARK}], insteadUse: [{ target: wipe_${MARK}, when: ${MARK} }] }`,
    'skills/scenarios.json': [
      { request: MARK, expectedSkill: hidden.name },
      { request: 'read an order', expectedSkill: 'get_order' },
    ],
    'skills/calls.jsonl': `${JSON.stringify({ skill: hidden.name, params: { a: MARK } })}\n${JSON.stringify({ skill: 'get_order', params: { next: hidden.name } })}`,
    'content/internal.mdx': `---\naudience: staff\n---\n${MARK}`,
    'skillbook.config.json': {
      audiences: { partner: 'shop/*_pattern' },
      publish: { callLogs: true },
      waivers: [{ item: `shop/${hidden.name}`, rule: 'returns', reason: MARK }],
    },
  });
  const args = ['--site', 'https://docs.example', '--since', 'old'];
  await work.build(...args);
  expect(holding(work, new RegExp(MARK))).toEqual(
    expect.arrayContaining([
      'catalog.json',
      'sitemap.xml',
      expect.stringContaining('pagefind/fragment/'),
      expect.stringContaining('pagefind/index/'),
    ]),
  );

  await work.build(...args, '--audience', 'partner');
  expect(work.json('site/catalog.json').items.map(({ name }) => name)).toEqual([
    'by_overlay',
    'by_pattern',
    'get_order',
  ]);
  expect(holding(work, new RegExp(MARK, 'i'))).toEqual([]);
  expect(work.read('site/changes/index.html')).toContain('description changed');
  expect(brokenLinks(work, 'site')).toEqual([]);
});

test('a visible text that names a hidden item stops the build, unless config redacts', async () => {
  const work = project({
    'skills/shop.json': [visible(`Reads an order. To erase it, use \`wipe_${MARK}\`.`), hidden],
    'content/start.mdx': `Never call wipe_${MARK}.`,
  });
  expect(await work.run('build', '--audience', 'partner')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/skills\/shop\.json:2: error: In "get_order", description names "wipe_zebrafish"/),
  });
  expect(work.has('site')).toBe(false);

  work.write({
    'skillbook.config.json': {
      hiddenMentions: 'redact',
      editUrl: 'https://git.example/',
      publish: { scores: false, sourcePaths: false },
    },
  });
  await work.build('--audience', 'partner');
  expect(holding(work, new RegExp(`${MARK}|shop\\.json|when-to-use`))).toEqual([]);
  expect(work.json('site/catalog.json').items).toMatchObject([
    { description: 'Reads an order. To erase it, use `[redacted]`.', score: null, checks: [] },
  ]);
  expect(brokenLinks(work, 'site')).toEqual([]);
});

test('a hidden tool named by an ordinary word is not found in every use of that word', async () => {
  const work = project({
    'skills/shop.json': [
      visible('Reads an order after a search of the shop.'),
      { name: 'search', description: 'Hidden.' },
    ],
  });
  expect((await work.run('export', '--to', 'mcp', '--audience', 'partner')).code).toBe(0);
  work.write({
    'skills/shop.json': [visible('For many, use the search tool.'), { name: 'search', description: 'Hidden.' }],
  });
  expect((await work.run('export', '--to', 'mcp', '--audience', 'partner')).code).toBe(1);
});

test('an audience that matches nothing is an error', async () => {
  expect(await project({ 'skills/shop.json': [visible()] }).run('build', '--audience', 'partners')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Known audiences: partner'),
  });
});
