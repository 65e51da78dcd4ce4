import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import Ajv from 'ajv';
import yaml from 'js-yaml';
import { beforeAll, describe, expect, test } from 'vitest';
import { CORPUS, hasCorpus, project, ROOT, start } from './support/project.js';
import { brokenLinks } from './support/site.js';

async function succeed(work, command, args, env) {
  const { code, stdout, stderr } = await start(command, args, { cwd: work.root, env }).done;
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}

let checkout;

// A copy of the working tree, so that packing does not rebuild dist/ under the other tests.
beforeAll(async () => {
  checkout = project();
  const listed = await succeed({ root: ROOT }, 'git', ['ls-files', '--cached', '--others', '--exclude-standard', '-z']);
  for (const file of listed.split('\0').filter((name) => name && existsSync(`${ROOT}/${name}`)))
    cpSync(`${ROOT}/${file}`, checkout.path(file));
  for (const args of [
    ['init', '-q'],
    ['add', '.'],
    ['-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '-qm', 'Test'],
  ])
    await succeed(checkout, 'git', args);
});

const SPECS = {
  async 'npm pack'() {
    cpSync(`${ROOT}/dist`, checkout.path('dist'), { recursive: true });
    const destination = project();
    await succeed(checkout, 'npm', ['pack', '--ignore-scripts', '--pack-destination', destination.root]);
    return destination.path(destination.files()[0]);
  },
  'a git URL': () => `git+file://${checkout.root}`,
};

describe.each(Object.entries(SPECS))('installed from %s', (source, makeSpec) => {
  let work;
  beforeAll(async () => {
    work = project({ 'package.json': { private: true, type: 'module' } });
    await succeed(work, 'npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', await makeSpec()]);
  }, 900_000);

  test('it builds with no config, and leaves nothing but the output', async () => {
    const [before, home] = [work.files(), project()];
    await succeed(
      work,
      'node_modules/.bin/skillbook',
      ['build', hasCorpus ? `${CORPUS}/mcp` : `${ROOT}/skills`, '--out', 'out'],
      { TMPDIR: home.root, HOME: home.root },
    );
    expect(work.files().filter((file) => !file.startsWith('out/'))).toEqual(before);
    expect(readdirSync(work.root).sort()).toEqual(['node_modules', 'out', 'package-lock.json', 'package.json']);
    expect(readdirSync(home.root)).toEqual([]);
    expect(work.json('out/catalog.json').summary.items).toBe(hasCorpus ? 344 : 23);
    expect(work.has('out/pagefind/pagefind.js')).toBe(true);
  });

  test.runIf(source === 'npm pack')("it works in a user's Astro project, beside their own pages", async () => {
    work.write({
      'astro.config.mjs':
        "import skillbook from 'skillbook/astro';\nexport default { base: '/x', integrations: [skillbook({ sources: 'tools' })] };",
      'src/pages/about.astro': '<p>Ours</p>',
      'tools/a.yaml': 'name: one\ndescription: First.',
      'content/a.mdx': 'Two is {1 + 1}.',
    });
    await succeed(work, 'node_modules/.bin/astro', ['build'], { ASTRO_TELEMETRY_DISABLED: '1' });
    expect([work.read('dist/about/index.html'), work.read('dist/guides/a/index.html')]).toEqual([
      expect.stringContaining('Ours'),
      expect.stringContaining('Two is 2.'),
    ]);
    expect(brokenLinks(work, 'dist', '/x/')).toEqual([]);
  });

  test.runIf(source === 'npm pack')('its API has types', async () => {
    work.write({
      'use.ts': `import { checkCatalog, defineSkill, loadCatalog } from 'skillbook';
const score: number | null = checkCatalog(await loadCatalog('tools')).summary.score;
// @ts-expect-error A skill needs a description.
defineSkill({ name: String(score) });`,
    });
    await succeed(work, process.execPath, [
      `${ROOT}/node_modules/typescript/bin/tsc`,
      '--noEmit',
      '--strict',
      '--skipLibCheck',
      '--module',
      'nodenext',
      '--target',
      'es2022',
      'use.ts',
    ]);
  });
});

test.each([
  ['skill', 'skills/shipments.yaml'],
  ['flow', 'skills/invoicing.yaml'],
  ['component', 'skills/ui/button.yaml'],
  ['overlay', 'skills/overlays.yaml'],
  ['scenario', 'skills/scenarios.yaml'],
  ['config', 'templates/skillbook.config.yaml'],
])('the published %s schema accepts %s', (name, file) => {
  const validate = new Ajv({ strict: false, validateFormats: false }).compile(
    JSON.parse(readFileSync(`${ROOT}/dist/schemas/${name}.json`, 'utf8')),
  );
  const { 'x-shared': _anchors, ...value } = yaml.load(readFileSync(`${ROOT}/${file}`, 'utf8'));
  expect(validate(value), JSON.stringify(validate.errors)).toBe(true);
  expect(validate({ nonsense: 1 })).toBe(false);
});

test('init writes a working example and a workflow, and overwrites nothing', async () => {
  const work = project({ 'skillbook.config.json': { title: 'Mine' } });
  await work.run('init');
  expect(work.files()).toEqual(['.github/workflows/skillbook.yml', 'skillbook.config.json', 'skills/notes.yaml']);
  expect(Object.keys(yaml.load(work.read('.github/workflows/skillbook.yml')).jobs)).toEqual(['check', 'publish']);
  expect(await work.check()).toMatchObject({
    code: 0,
    items: [{ name: 'read_note' }, { name: 'search_notes', score: 100 }],
  });
  await work.write({ 'skills/notes.yaml': 'mine' }).run('init');
  expect(work.read('skills/notes.yaml')).toBe('mine');
});
