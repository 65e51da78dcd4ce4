import { expect, test } from 'vitest';
import { project } from './support/project.js';

const schema = { type: 'object', properties: { day: { type: 'string' } }, required: ['day'] };
const [name, description] = ['get_tide', 'Reads the tide.'];

test.each(
  Object.entries({
    mcp: { tools: [{ name, description, inputSchema: schema }] },
    openai: [{ type: 'function', function: { name, description, parameters: schema } }],
    anthropic: [{ name, description, input_schema: schema }],
    gemini: {
      functionDeclarations: [
        {
          name,
          description,
          parameters: { type: 'OBJECT', properties: { day: { type: 'STRING' } }, required: ['day'] },
        },
      ],
    },
    bedrock: { tools: [{ toolSpec: { name, description, inputSchema: { json: schema } } }] },
  }),
)('%s', async (format, expected) => {
  const { stdout, stderr } = await project({
    'skills/a.yaml': `name: ${name}\ndescription: ${description}\nparameters: { day: str }`,
  }).run('export', '--to', format);
  expect(JSON.parse(stdout)).toEqual(expected);
  expect(stderr).toBe('');
});

test.each([
  ['openai', { name: 'sea.tide' }, 'name would be rejected'],
  ['bedrock', { name: 'x'.repeat(65) }, 'name would be rejected'],
  ['anthropic', { inputSchema: { anyOf: [schema] } }, 'top level'],
  ['anthropic', { parameters: { 'a[b]': 'string' } }, '`a[b]` would be rejected'],
  ['gemini', { inputSchema: { ...schema, additionalProperties: false } }, 'additionalProperties'],
  ['openai', { outputSchema: schema }, 'result schema is lost'],
])('%s warns about %j', async (format, change, warning) => {
  const { code, stderr } = await project({ 'skills/a.json': [{ name, description, ...change }] }).run(
    'export',
    '--to',
    format,
  );
  expect(stderr).toContain(warning);
  expect(code).toBe(0);
});
