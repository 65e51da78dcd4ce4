import { setTimeout as delay } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { project } from './support/project.js';
import { openPage } from './support/site.js';

const tools = (...names) => names.map((name) => ({ name, description: `About ${name}.` }));

test('dev listens on loopback, follows edits, shows an error and recovers', async () => {
  const work = project({ 'skills/shop.json': '{"tools": [', 'content/start.mdx': 'First words.' });
  const url = await work.serve('dev', '--base', '/docs/');
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/docs\/$/);
  const { page, text, search } = await openPage(`${url}skills/shop/one/`);
  const expectText = (expected) => expect.poll(() => text().catch(() => ''), { timeout: 60_000 }).toContain(expected);
  const expectServed = (path, expected) =>
    expect.poll(async () => (await fetch(url + path)).text(), { timeout: 60_000 }).toContain(expected);
  await expectText('skills/shop.json:1');

  await page.waitForLoadState('networkidle');
  work.write({ 'skills/shop.json': tools('one') });
  await expectText('About one.');
  expect(await search('one')).toContain('one');

  work.write({ 'skills/more.json': tools('two') });
  await expectServed('skills/more/two/', 'About two.');
  await expectServed('catalog.json', 'more/two');
  await expectServed('guides/start/', 'First words.');
  work.write({ 'content/start.mdx': 'Second words.', 'content/next.mdx': 'A new guide.' });
  await expectServed('guides/start/', 'Second words.');
  await expectServed('guides/next/', 'A new guide.');

  work.write({ 'skills/more.json': '[{"name": 7, "description": ""}]' });
  await expectServed('', 'must be text');
  work.write({ 'skills/more.json': tools('three') });
  await expectServed('skills/more/three/', 'About three.');

  // An editor that formats on save writes twice in quick succession.
  for (const gap of [10, 25, 40]) {
    await delay(150);
    work.write({ 'skills/more.json': tools('draft') });
    await delay(gap);
    work.write({ 'skills/more.json': tools(`saved${gap}`) });
    await expectServed('catalog.json', `more/saved${gap}`);
  }
  expect(work.files()).toEqual(['content/next.mdx', 'content/start.mdx', 'skills/more.json', 'skills/shop.json']);
});
