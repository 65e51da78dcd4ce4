import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import yaml from 'js-yaml';
import { expect, test } from 'vitest';
import { checkCatalog, exportItems, loadCatalog } from '../dist/index.js';
import { project, ROOT } from './support/project.js';

// For a longer hunt: FUZZ_RUNS=20000 FUZZ_SEED=7 npm test -- properties
const settings = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 150) };
const work = project();
const read = (name, content) => work.write({ [name]: content }).report(name);
const holds = (arbitrary, predicate) => fc.assert(fc.asyncProperty(arbitrary, predicate), settings);

function expectItemOrDiagnostic({ items, diagnostics }) {
  expect(items.length + diagnostics.length).toBeGreaterThan(0);
  // This wording is what an exception that nobody expected turns into.
  expect(diagnostics.filter(({ message }) => message.startsWith('Could not be read'))).toEqual([]);
  for (const item of items) expect(item.url).toMatch(/^[a-z-]+\/[\w-]+\/[\w-]+\/$/);
}

const KEYS =
  'type properties required items $ref $defs allOf anyOf oneOf enum const default description examples pattern minimum nullable title $comment name invoke result code rule values __proto__ constructor'.split(
    ' ',
  );
const VALUES = [
  'object',
  'array',
  'string',
  'null',
  '#',
  '#/$defs/type',
  '#/properties/items',
  '(',
  'a|b',
  '',
  'constructor',
  '\ud800',
];
const { anything } = fc.letrec((tie) => ({
  anything: fc.oneof(
    { maxDepth: 5, depthSize: 'medium' },
    fc.constantFrom(...VALUES, null, true, false, 0, -1.5),
    fc.string(),
    fc.array(tie('anything'), { maxLength: 3 }),
    fc.dictionary(fc.constantFrom(...KEYS), tie('anything'), { maxKeys: 5 }),
  ),
}));
const sometimes = (keys) => fc.dictionary(fc.constantFrom(...keys.split(' ')), anything, { maxKeys: 3 });

test.each(
  Object.entries({
    skill: [
      { name: 'a', description: 'b' },
      'name description parameters inputSchema outputSchema returns arguments errors examples insteadUse annotations deprecated input_examples',
    ],
    flow: [{ name: 'a', schemas: { invoke: {} } }, 'schemas description isAgentFlow errors'],
    component: [
      { component: 'A', purpose: 'b' },
      'props antiPatterns composition accessibility tokens examples status',
    ],
    manifest: [{ schemaVersion: '1', modules: [] }, 'modules package components v'],
    wrapper: [{}, 'tools prompts resources resourceTemplates flows result overlays scenarios'],
  }),
)('any %s gives an item or a diagnostic', (_kind, [base, keys]) =>
  holds(sometimes(keys), async (rest) => expectItemOrDiagnostic(await read('any.json', { ...base, ...rest }))),
);

test('any schema is flattened, checked and exported', () =>
  holds(fc.dictionary(fc.constantFrom(...KEYS), anything), async (properties) => {
    const schema = { type: 'object', properties };
    const report = await read('schema.json', [
      {
        name: 'a',
        inputSchema: schema,
        outputSchema: properties,
        examples: [{ input: properties, output: properties }],
      },
    ]);
    expectItemOrDiagnostic(report);
    for (const item of report.items) {
      expect(item.parameters.map(({ path }) => path)).toEqual(expect.arrayContaining(Object.keys(properties)));
      expect(exportItems([item], 'gemini').text).toContain('"a"');
    }
  }));

const PIECES = [
  '\n',
  '|',
  '"',
  "'",
  '`',
  '```',
  ':',
  '- ',
  '{',
  '}',
  '(',
  '\\',
  '<a',
  '---',
  '\nPROPS\n',
  '\nPURPOSE\n',
  'Intent:',
  'Args:\n',
  '#',
  '*',
  '...',
  ',',
  '&',
];
test.each([
  'ui/status-badge.md',
  'addresses.ts',
  'shipments.yaml',
  'crm/fields.csv',
  'support/lost-parcel-claim/SKILL.md',
  'calls.jsonl',
])('a damaged %s gives an item or a diagnostic', (path) => {
  const original = readFileSync(`${ROOT}/skills/${path}`, 'utf8');
  const edit = fc.tuple(fc.nat(original.length), fc.nat(30), fc.constantFrom(...PIECES, ''));
  return holds(fc.array(edit, { minLength: 1, maxLength: 6 }), async (edits) => {
    const damaged = edits.reduce(
      (text, [at, length, piece]) => text.slice(0, at) + piece + text.slice(at + length),
      original,
    );
    expectItemOrDiagnostic(await read(`damaged/${path}`, damaged));
  });
});

const fieldName = fc.oneof(
  fc.stringMatching(/^[a-z][a-z_]{0,8}$/),
  fc.constantFrom('type', 'properties', 'constructor', '__proto__', '查询', 'a/b'),
);
const { field } = fc.letrec((tie) => ({
  field: fc.oneof(
    { maxDepth: 2 },
    fc.record(
      {
        type: fc.constantFrom('string', 'integer', 'boolean', 'float', ['string', 'null']),
        description: fc.string(),
        default: fc.constantFrom(false, 0, ''),
      },
      { requiredKeys: ['type'] },
    ),
    fc.record({ type: fc.constant('string'), enum: fc.uniqueArray(fc.string(), { minLength: 1 }) }),
    fc.record({ type: fc.constant('array'), items: tie('field') }),
    fc
      .dictionary(fieldName, tie('field'), { maxKeys: 3 })
      .map((properties) => ({ type: 'object', properties, required: Object.keys(properties).slice(1) })),
  ),
}));

test('export, then read, keeps the parameters', () =>
  holds(
    fc.tuple(
      fc.dictionary(fieldName, field, { maxKeys: 4 }),
      fc.constantFrom('mcp', 'openai', 'anthropic', 'gemini', 'bedrock'),
    ),
    async ([properties, format]) => {
      const { items } = await read('before.json', [
        { name: 'a', description: 'b', inputSchema: { type: 'object', properties } },
      ]);
      expect((await read('after.json', exportItems(items, format).text)).items[0].parameters).toEqual(
        items[0].parameters,
      );
    },
  ));

const phrase = fc
  .array(
    fc.constantFrom(
      'Shows',
      'the',
      'label',
      'a | b',
      '"x"',
      "it's",
      '(so)',
      '`c`',
      'true',
      'Do not',

      '12',
      '<b>',
      'Note:',
      '查询',
    ),
    { maxLength: 5 },
  )
  .map((words) => words.join(' '));
const prop = fc.record(
  {
    name: fc.stringMatching(/^[a-z]{1,6}$/),
    type: fc.constantFrom('string', 'A | B', '() => void', "'a' | 'b'", 'Array<a | b>', ''),
    default: fc.constantFrom('a|b', 0, false, null, '', 'required', [1]),
    required: fc.boolean(),
    description: phrase,
  },
  { requiredKeys: ['name'] },
);

test('a component survives the text form', () =>
  holds(
    fc.record({
      purpose: phrase,
      props: fc.array(prop, { maxLength: 3 }),
      antiPatterns: fc.array(fc.record({ rule: phrase, reason: phrase }), { maxLength: 2 }),
      slots: fc.array(fc.record({ name: fc.constantFrom('', 'icon'), description: phrase }), { maxLength: 2 }),
    }),
    async (rest) => {
      const { items } = await read('before.json', { component: 'Chip', ...rest });
      expect((await read('after.txt', exportItems(items, 'figma').text)).items[0].component).toEqual(
        items[0].component,
      );
    },
  ));

test('the order of files changes nothing', async () => {
  const files = [
    'addresses.ts',
    'shipments.yaml',
    'legacy.json',
    'overlays.yaml',
    'invoicing.yaml',
    'ui',
    'scenarios.yaml',
  ].map((name) => `${ROOT}/skills/${name}`);
  const reportOf = async (paths) => JSON.stringify(checkCatalog(await loadCatalog(paths)));
  const expected = await reportOf(files);
  await fc.assert(
    fc.asyncProperty(
      fc.shuffledSubarray(files, { minLength: files.length }),
      async (order) => (await reportOf(order)) === expected,
    ),
    { ...settings, numRuns: 10 },
  );
});

test('removing real information never raises a score', () => {
  const { skills } = yaml.load(readFileSync(`${ROOT}/skills/shipments.yaml`, 'utf8'), { schema: yaml.DEFAULT_SCHEMA });
  const without = (object, key) => Object.fromEntries(Object.entries(object).filter(([name]) => name !== key));
  const remove = (skill, [what, index]) => {
    if (what === 'sentence')
      return {
        ...skill,
        description: skill.description
          .split(/(?<=\.) /)
          .filter((_sentence, at) => at !== index)
          .join(' '),
      };
    if (!['description', 'default'].includes(what)) return without(skill, what);
    // A parameter with a default is optional, and must stay so when the default goes.
    return {
      ...skill,
      parameters: Object.fromEntries(
        Object.entries(skill.parameters).map(([name, schema], at) => [
          name,
          at === index ? { ...without(schema, what), optional: schema.optional ?? 'default' in schema } : schema,
        ]),
      ),
    };
  };
  const removal = fc.tuple(
    fc.constantFrom('sentence', 'sentence', 'description', 'default', 'returns', 'errors', 'examples', 'annotations'),
    fc.nat(3),
  );
  return holds(
    fc.tuple(fc.nat(skills.length - 1), fc.array(removal, { maxLength: 6 }), removal),
    async ([index, earlier, last]) => {
      const scoreOf = async (skill) =>
        (await read('s.json', skills.with(index, skill))).items.find(({ name }) => name === skill.name).score;
      const weakened = earlier.reduce(remove, skills[index]);
      expect(await scoreOf(remove(weakened, last))).toBeLessThanOrEqual(await scoreOf(weakened));
    },
  );
});
