import { expect, test } from 'vitest';
import { project, ROOT } from './support/project.js';

const STORED = `${ROOT}/test/fixtures/format-1`;

test('a stored catalog.json opens whole', async () => {
  const work = project();
  const facts = ({ items }) =>
    items.map(({ id, kind, url, description, parameters, errors }) => ({
      id,
      kind,
      url,
      description,
      parameters,
      errors,
    }));
  expect(facts(await work.check(`${STORED}/catalog.json`))).toEqual(facts(work.json(`${STORED}/catalog.json`)));
  expect(await work.run('diff', `${STORED}/catalog.json`, `${STORED}/skills`)).toMatchObject({ code: 0 });
});

test('stored definitions, config and baseline still work together', async () => {
  const { diagnostics, items, stderr } = await project().check('--config', `${STORED}/skillbook.config.yaml`);
  expect(diagnostics).toEqual([]);
  expect(items.map(({ kind }) => kind)).toEqual(['field', 'component', 'skill', 'flow']);
  expect(stderr).not.toContain('error');
});

test('a catalog from a later format version is refused, not misread', async () => {
  const work = project();
  work.write({ 'later.json': { ...work.json(`${STORED}/catalog.json`), formatVersion: 2 } });
  expect(await work.check('later.json')).toMatchObject({ code: 1, diagnostics: [{ hint: 'Upgrade skillbook.' }] });
});
