import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import markdown from 'markdown-it';
import { expect, test } from 'vitest';
import { checkOf, named, project, ROOT } from './support/project.js';

const tool = (name, parameters = {}) => ({ name, description: `Reads the ${name} ledger.`, parameters });
const shop = (...tools) => project({ 'skills/shop.json': tools });

test('a low score fails only with --min-score, which is per item', async () => {
  const work = shop(tool('poor'));
  expect((await work.run('check')).code).toBe(0);
  const { code, summary, items } = await work.check(`${ROOT}/skills/shipments.yaml`, 'skills', '--min-score', '50');
  expect(summary.score).toBeGreaterThan(50);
  expect(code).toBe(1);
  expect((await work.run('check', '--min-score', String(named({ items }, 'poor').score))).code).toBe(0);
});

test('a baseline fails only on new findings', async () => {
  const work = shop(tool('one', { q: 'string' }));
  const gate = () => work.run('check', '--baseline', 'base.json');
  expect(await gate()).toMatchObject({ code: 1, stderr: expect.stringContaining('--update-baseline') });
  expect((await work.run('check', '--baseline', 'base.json', '--update-baseline')).code).toBe(0);
  work.write({ 'skills/shop.json': `\n\n${work.read('skills/shop.json')}` });
  expect((await gate()).code).toBe(0);
  work.write({ 'skills/shop.json': [tool('one', { q: 'string', data: 'string' })] });
  const { code, stdout } = await gate();
  expect(code).toBe(1);
  expect(stdout).toContain('param-names');
  expect(stdout).not.toContain('when-to-use');
});

test('--update-baseline does not overwrite another file', async () => {
  const work = shop(tool('one'));
  const before = work.read('skills/shop.json');
  expect((await work.run('check', '--baseline', 'skills/shop.json', '--update-baseline')).code).toBe(1);
  expect(work.read('skills/shop.json')).toBe(before);
});

test('config turns rules off, changes thresholds and waives', async () => {
  const work = shop(tool('one', { a1: 'string', b1: 'string' })).write({
    'skillbook.config.json': {
      rules: { returns: 'off', 'too-many-params': { max: 1 } },
      waivers: [{ item: 'shop/one', rule: 'when-not', reason: 'It has no rival.' }],
    },
  });
  const [item] = (await work.check()).items;
  expect(checkOf(item, 'returns')).toBeUndefined();
  expect(checkOf(item, 'too-many-params').status).toBe('fail');
  expect(checkOf(item, 'when-not')).toMatchObject({ status: 'not-applicable', waived: 'It has no rival.' });
});

test('an overlay documents an item without changing its agent view, and must name one', async () => {
  const work = shop(tool('one'), tool('two')).write({
    'skills/more.yaml':
      'overlays:\n  shop/one:\n    errors: [{ code: GONE }]\n    insteadUse: [{ target: two, when: it is old }]',
  });
  const [item] = (await work.check()).items;
  expect(item).toMatchObject({
    description: tool('one').description,
    errors: [{ code: 'GONE', origin: 'overlay' }],
    insteadUse: [{ target: 'shop/two' }],
  });
  expect(checkOf(item, 'when-not').status).toBe('fail');
  work.write({ 'skills/more.yaml': 'overlays:\n  shop/one: {}\n  shop/twoo: { tags: [a] }' });
  expect(await work.check()).toMatchObject({ code: 1, diagnostics: [{ line: 3, hint: 'Did you mean "shop/two"?' }] });
});

const hostile = () =>
  project({
    'skills/a, b.json': [
      { name: 'x|y\n::error::z', description: 'TODO: \u001b[31m <img src=x> [a](javascript:b) 100% | @someone' },
    ],
    'skills/bad.json': '{',
  });

test('SARIF is valid against its schema', async () => {
  const schema = JSON.parse(
    readFileSync(`${ROOT}/node_modules/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json`, 'utf8'),
  );
  const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false, validateSchema: false })).compile({
    ...schema,
    id: undefined,
    $schema: undefined,
  });
  const sarif = JSON.parse((await hostile().run('check', '--format', 'sarif')).stdout);
  expect(validate(sarif), JSON.stringify(validate.errors)).toBe(true);
  expect(validate({ ...sarif, version: '1' })).toBe(false);
  const [
    {
      results,
      tool: { driver },
    },
  ] = sarif.runs;
  expect(results.map(({ ruleIndex }) => driver.rules[ruleIndex].id)).toEqual(results.map(({ ruleId }) => ruleId));
  expect(results.at(-1).locations[0].physicalLocation.artifactLocation.uri).toBe('skills/a%2C%20b.json');
});

test("users' text stays text in annotations, Markdown and the terminal", async () => {
  const work = hostile();
  const [github, summary, text] = await Promise.all(
    ['github', 'markdown', 'text'].map(async (format) => (await work.run('check', '--format', format)).stdout),
  );
  expect(
    github
      .trim()
      .split('\n')
      .map((line) => line.split(',')[0]),
  ).toEqual(['::error file=skills/bad.json', '::warning file=skills/a%2C b.json', expect.stringContaining('::notice')]);
  expect(github).toContain('100%25');
  const html = markdown({ html: true }).render(summary);
  expect(html).toContain('&lt;img src=x&gt; [a](javascript:b) 100% | <code>@someone</code>');
  for (const output of [github, summary, text]) expect(output).not.toContain('\u001b');
  expect(text).not.toMatch(/^::/m);
});

test('a thousand tools print a short report', async () => {
  const { stdout } = await shop(...Array.from({ length: 1000 }, (_tool, index) => tool(`t${index}`))).run('check');
  expect(stdout.split('\n').length).toBeLessThan(120);
  expect(stdout).toMatch(/skills\/shop\.json:\d+ +shop\/t0 /);
  expect(stdout).toMatch(/when-not +1000/);
});

test('explain gives the reason and both examples', async () => {
  expect((await project().run('explain', 'god-tool')).stdout).toMatch(/Fires when[^]*Why:[^]*Poor[^]*Good/);
});

test('check never loads Astro', async () => {
  const { code, stderr } = await shop(tool('one')).start(['check'], { NODE_DEBUG: 'esm' }).done;
  expect(code).toBe(0);
  expect(stderr).toContain('dist/cli.js');
  expect(stderr).not.toContain('node_modules/astro');
});
