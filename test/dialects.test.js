import { describe, expect, test } from 'vitest';
import { itemOf, project } from './support/project.js';

const [name, description] = ['get_tide', 'Reads the tide at a harbour.'];
const schema = {
  type: 'object',
  properties: { harbour: { type: 'string', description: 'Its name.' }, days: { type: 'integer' } },
  required: ['harbour'],
};
const retyped = (object, string, integer) => ({
  ...schema,
  type: object,
  properties: { harbour: { ...schema.properties.harbour, type: string }, days: { type: integer } },
});
const mcp = { name, description, inputSchema: schema };
const shorthand = `name: ${name}\ndescription: ${description}\nparameters:\n  harbour: { type: string, description: Its name. }\n  days: { type: integer, optional: true }\n`;

describe('every dialect gives the same tool', () => {
  test.each(
    Object.entries({
      native: { 'sea.json': [{ name, description, parameters: schema }] },
      shorthand: { 'sea/tide.yaml': shorthand },
      'front matter': { 'sea/tide.md': `---\n${shorthand}---\nNotes for people.` },
      MCP: { 'sea.json': { tools: [mcp] } },
      'JSON-RPC reply': { 'sea.json': { jsonrpc: '2.0', id: 1, result: { tools: [mcp] } } },
      'OpenAI request': {
        'sea.json': {
          model: 'm',
          tools: [{ type: 'function', function: { name, description, parameters: schema } }, { type: 'web_search' }],
        },
      },
      'OpenAI flat': { 'sea.json': [{ type: 'function', name, description, parameters: schema }] },
      Anthropic: { 'sea.json': [{ name, description, input_schema: schema }] },
      Gemini: {
        'sea.json': {
          tools: [
            { functionDeclarations: [{ name, description, parameters: retyped('OBJECT', 'STRING', 'INTEGER') }] },
          ],
        },
      },
      Bedrock: {
        'sea.json': { toolConfig: { tools: [{ toolSpec: { name, description, inputSchema: { json: schema } } }] } },
      },
      Docker: {
        'sea/tools.json': [
          {
            name,
            description,
            arguments: [
              { name: 'harbour', type: 'string', desc: 'Its name.' },
              { name: 'days', type: 'integer', optional: true },
            ],
          },
        ],
      },
      Python: { 'sea.json': [{ name, description, parameters: retyped('dict', 'str', 'int') }] },
      'map by name': { 'sea.json': { [name]: { description, parameters: schema } } },
      'map under a wrapper': { 'sea.json': { tools: { [name]: { description, parameters: schema } } } },
      'JSON with comments': { 'sea.jsonc': `// tides\n[${JSON.stringify(mcp)}, /* more soon */]` },
      'JSON Lines': { 'sea.jsonl': `\n${JSON.stringify(mcp)}\n\n` },
      'own collection name': { 'other.json': { collection: 'sea', tools: [mcp] } },
    }),
  )('%s', async (_dialect, files) => {
    expect(await itemOf(files)).toMatchObject({
      id: 'sea/get_tide',
      description,
      parameters: [
        { path: 'harbour', type: 'string', required: true, description: 'Its name.' },
        { path: 'days', type: 'integer', required: false },
      ],
    });
  });
});

test('the JSON report has the documented shape', async () => {
  const work = project({
    'skills/till.yaml': `- name: open_drawer\n  description: Opens the cash drawer.\n- name: void_sale\n  description: Voids a sale.\n  parameters:\n    why: { type: string, enum: [slip, other], default: other, description: The cause. }\n  errors: [{ code: GONE, message: No such sale., suggestion: List them. }]\n  insteadUse: [{ target: open_drawer, when: you only need change }]`,
  });
  const { code, formatVersion, summary, items, diagnostics } = await work.check();
  expect({ code, formatVersion, diagnostics }).toEqual({ code: 0, formatVersion: 1, diagnostics: [] });
  expect(summary).toMatchObject({ items: 2, score: Math.round((items[0].score + items[1].score) / 2) });
  expect(items[1]).toMatchObject({
    id: 'till/void_sale',
    kind: 'skill',
    collection: 'till',
    url: 'skills/till/void_sale/',
    source: { file: 'skills/till.yaml', line: 3 },
    parameters: [
      {
        path: 'why',
        type: 'string',
        required: false,
        default: 'other',
        enum: ['slip', 'other'],
        description: 'The cause.',
      },
    ],
    errors: [{ code: 'GONE', message: 'No such sale.', suggestion: 'List them.' }],
    insteadUse: [{ target: 'till/open_drawer', when: 'you only need change' }],
  });
  expect(items[1].checks).toContainEqual(expect.objectContaining({ rule: 'when-not', status: 'pass', fix: null }));
  expect(items[1].checks.filter(({ group }) => group !== 'smells')).toHaveLength(15);
});

test('shorthand parameters may be named like schema keywords', async () => {
  const { parameters } = await itemOf({
    'a.yaml': 'name: tag\nparameters:\n  type: string\n  properties: string\n  required: boolean',
  });
  expect(parameters.map(({ path }) => path)).toEqual(['type', 'properties', 'required']);
});

test('errors come from declarations, docstrings, example outputs and a result schema', async () => {
  const { errors } = await itemOf({
    'a.json': {
      name: 'pay',
      description: 'Pays.\n\nRaises:\n    CardError: If the card is refused. Ask for another.',
      errors: [{ code: 'TIMEOUT' }],
      examples: [
        { input: {}, output: { success: false, code: 'TIMEOUT', error: 'The bank is slow.', suggestion: 'Wait.' } },
      ],
      returns: {
        oneOf: [{ properties: { id: {} } }, { properties: { success: { const: false }, code: { enum: ['LIMIT'] } } }],
      },
    },
  });
  expect(errors).toMatchObject([
    { code: 'TIMEOUT', message: 'The bank is slow.' },
    { code: 'CardError', suggestion: 'Ask for another.' },
    { code: 'LIMIT' },
  ]);
});

test('other files in a folder are skipped and counted, and are errors when named', async () => {
  const work = project({
    'a/tools.json': [mcp],
    'a/package.json': { name: 'x', description: 'y', version: '1' },
    'a/README.md': '# Hi',
    'a/action.yml': 'name: CI\ndescription: Runs.\nruns: { using: node20 }',
  });
  expect(await work.check('a')).toMatchObject({ code: 0, summary: { items: 1, filesSkipped: 3 } });
  expect(await work.check('a/package.json')).toMatchObject({
    code: 1,
    diagnostics: [{ file: 'a/package.json', message: expect.stringContaining('no definition') }],
  });
});

test('globs and exclude choose the files', async () => {
  const work = project({
    'a/one.json': [mcp],
    'a/deep/two.json': [mcp],
    'a/old.json': [mcp],
    'skillbook.config.yaml': 'exclude: ["**/old.json"]',
  });
  expect((await work.check('a/**/*.json')).items.map(({ id }) => id)).toEqual(['one/get_tide', 'two/get_tide']);
});

test('a prompt may share its name with a tool, and resources with each other', async () => {
  const { items, diagnostics } = await project({
    's.json': {
      tools: [mcp],
      prompts: [{ name }],
      resources: [
        { name: 'log', uri: 'a://1' },
        { name: 'log', uri: 'a://2' },
      ],
    },
  }).report();
  expect(diagnostics).toEqual([]);
  expect(items.map(({ id }) => id)).toEqual([
    's/get_tide',
    's/prompt:get_tide',
    's/resource:a://1',
    's/resource:a://2',
  ]);
});
