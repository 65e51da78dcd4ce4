import { expect, test } from 'vitest';
import { project } from './support/project.js';

const base = {
  name: 'pay',
  description: 'Pays a bill.',
  parameters: { sum: { type: 'number', maximum: 9 }, how: { type: 'string', enum: ['card', 'cash'], optional: true } },
  returns: { id: 'string', fee: 'integer' },
};
const withParameters = (parameters) => [{ ...base, parameters: { ...base.parameters, ...parameters } }];

async function diff(after, ...args) {
  const { code, stdout } = await project({ 'v1.json': [base], 'v2.json': after }).run(
    'diff',
    'v1.json',
    'v2.json',
    ...args,
  );
  return { code, stdout };
}

test.each([
  ['item-removed', 1, [{ ...base, name: 'settle' }]],
  ['parameter-required', 1, withParameters({ pin: 'string' })],
  ['parameter-required', 1, withParameters({ how: { type: 'string', enum: ['card', 'cash'] } })],
  ['parameter-removed', 1, [{ ...base, parameters: { sum: base.parameters.sum } }]],
  ['type-narrowed', 1, withParameters({ sum: { type: 'integer', maximum: 9 } })],
  ['enum-narrowed', 1, withParameters({ how: { ...base.parameters.how, enum: ['card'] } })],
  ['constraint-tightened', 1, withParameters({ sum: { type: 'number', maximum: 5 } })],
  ['result-field-removed', 1, [{ ...base, returns: { id: 'string' } }]],
  ['item-added', 0, [base, { ...base, name: 'refund', description: 'Gives money back.' }]],
  ['parameter-added', 0, withParameters({ to: { type: 'object', optional: true, properties: { iban: 'string' } } })],
  ['type-widened', 0, withParameters({ sum: { type: ['number', 'string'], maximum: 9 } })],
  ['enum-widened', 0, withParameters({ how: { ...base.parameters.how, enum: ['card', 'cash', 'gift'] } })],
  ['description-changed', 0, [{ ...base, description: 'Pays a bill in full.' }]],
  ['score-changed', 0, [{ ...base, description: 'Pays a bill. Use it when a reminder arrives.' }]],
])('%s exits %i', async (type, expected, after) => {
  const { code, stdout } = await diff(after, '--format', 'json');
  expect(JSON.parse(stdout).changes).toContainEqual(expect.objectContaining({ type, breaking: expected === 1 }));
  expect(code).toBe(expected);
});

test.each(['text', 'markdown'])('%s lists breaking changes first', async (format) => {
  const { stdout } = await diff(
    [{ ...base, description: 'Pays it all.', returns: { id: 'string' } }],
    '--format',
    format,
  );
  expect(stdout).toMatch(/Breaking changes[^]*`fee` was removed[^]*Other changes[^]*Pays a bill[^]*Pays it all/);
});

test('a report and its sources do not differ', async () => {
  const work = project({ 'skills/a.json': [base] });
  work.write({ 'catalog.json': (await work.run('check', '--format', 'json')).stdout });
  expect(await work.run('diff', 'catalog.json', 'skills')).toMatchObject({ code: 0, stdout: 'No changes.\n' });
});
