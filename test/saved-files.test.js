import { symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { itemOf, project } from './support/project.js';

const TEXT = 'Lists café prices – in €.';
const SAMPLES = {
  'menu.json': JSON.stringify([{ name: 'list_prices', description: TEXT, parameters: {} }], null, 2),
  'menu.yaml': `- name: list_prices\n  description: |-\n    ${TEXT}\n`,
  'menu.ts': `export const a = { name: 'list_prices', description: \`${TEXT}\`, parameters: {} };\n`,
  'skill.md': `---\nname: work\ndescription: ${TEXT}\n---\nBody\n`,
  'menu.csv': `object,field,label,type,help text\nMenu,Price,Price,Text,${TEXT}\n`,
  'Price.field-meta.xml': `<?xml version="1.0" encoding="UTF-8"?>\n<CustomField>\n<inlineHelpText>${TEXT}</inlineHelpText>\n</CustomField>`,
};
const WAYS = {
  'a BOM': (text) => `\ufeff${text}`,
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'big-endian UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le'),
  'Windows-1252': (text) => Buffer.from(text.replace('–', '\x96').replace('€', '\x80'), 'latin1'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
};

describe.each(Object.entries(SAMPLES))('%s', (name, text) => {
  test.each(Object.entries(WAYS))('reads the same with %s', async (_way, save) => {
    const item = await itemOf({ [name]: save(text) });
    expect(item.description).toBe(TEXT);
    expect(item).toEqual(await itemOf({ [name]: text }));
  });

  test('reads the same with an upper-case extension, in a path with spaces', async () => {
    expect(
      (await itemOf({ [`my files (1)/${name.replace(/\.\w+$/, (extension) => extension.toUpperCase())}`]: text }))
        .description,
    ).toBe(TEXT);
  });
});

test('a file that is not UTF-8 says how it was read', async () => {
  const { diagnostics } = await project({ 'a.json': WAYS['Windows-1252'](SAMPLES['menu.json']) }).report();
  expect(diagnostics).toMatchObject([
    { severity: 'warning', line: 4, message: expect.stringContaining('Windows-1252') },
  ]);
});

test.each([
  ['another code page', Buffer.from('name: a\ndescription: \xcc\xe8\xf2\xe0', 'latin1'), 'code page'],
  [
    'a stray byte',
    Buffer.concat([Buffer.from('name: é è\ndescription: '), Buffer.from([0xeb])]),
    'holds bytes that are not',
  ],
  ['a Markdown fence', '```yaml\nname: a\ndescription: b\n```', 'code fence'],
])('%s is refused with its cause, and not misread', async (_fault, content, cause) => {
  expect(await project({ 'a.yaml': content }).report()).toMatchObject({
    items: [],
    diagnostics: [{ severity: 'error', message: expect.stringContaining(cause) }],
  });
});

test('YAML anchors, merge keys, dates and several documents', async () => {
  const { items } = await project({
    'a.yaml':
      'name: one\nparameters:\n  a: &day { type: string, default: 2027-01-31 }\n  b: { <<: *day, description: no }\n---\n\nname: two\ndescription: Second.\n---\n',
  }).report();
  expect(items).toMatchObject([
    { parameters: [{ default: '2027-01-31' }, { default: '2027-01-31', description: 'no' }] },
    { id: 'a/two', source: { line: 7 } },
  ]);
});

test('symlink loops and a file given twice read once', async () => {
  const work = project({ 'a/menu.json': SAMPLES['menu.json'] });
  symlinkSync('..', work.path('a/up'));
  symlinkSync('self', work.path('a/self'));
  expect(await work.report('a', 'a/menu.json', '**/*.json')).toMatchObject({ summary: { items: 1 }, diagnostics: [] });
});

test('CSV with semicolons, a title, empty rows and quoted line breaks', async () => {
  const { items } = await project({
    'f.csv':
      'Field export;;\n\nObject Name;Field API Name;Label;Data Type;Help Text\n;;;;\nLease;A__c;A;Text;"One;\ntwo"\n\nLease;B__c;B;Lookup(Account);\n',
  }).report();
  expect(items).toMatchObject([
    { description: 'One;\ntwo', source: { line: 5 } },
    { source: { line: 8 }, field: { type: 'Lookup', referenceTo: ['Account'] } },
  ]);
});
