import { expect, test } from 'vitest';
import { mockHttp } from './support/http.js';
import { named, project, ROOT } from './support/project.js';

const TOOLS = [
  {
    name: 'void_invoice',
    description: 'Cancels an unpaid bill. Do not use for refunds or chargebacks. For chargebacks, use send_money.',
  },
  {
    name: 'send_money',
    description: 'Returns money to a customer, as with a refund.',
    parameters: { cents: 'integer' },
    returns: { id: 'string' },
  },
];
const shop = (files) => project({ 'skills/shop.json': TOOLS, ...files });

test('select prints ids and scores, best first, and says what it is', async () => {
  const { stdout, stderr } = await shop().run('select', 'cancel the unpaid bill of this customer', '--format', 'json');
  const picks = JSON.parse(stdout);
  expect(picks).toEqual([
    { id: 'shop/void_invoice', score: expect.any(Number) },
    { id: 'shop/send_money', score: expect.any(Number) },
  ]);
  expect(picks[0].score).toBeGreaterThan(picks[1].score);
  expect(stderr).toContain('lexical stand-in');
});

test('words in a "do not use for" clause attract nothing', async () => {
  expect(
    JSON.parse((await shop().run('select', 'refunds and chargebacks', '--format', 'json')).stdout).map(({ id }) => id),
  ).toEqual(['shop/send_money']);
});

const SCENARIOS = {
  'skills/scenarios.yaml':
    '- { request: cancel this bill, expectedSkill: void_invoice }\n- { request: make them whole again, expectedSkill: shop/send_money }',
};

test('check runs scenarios, and a failing one fails it', async () => {
  const { code, scenarios } = await shop(SCENARIOS).check();
  expect({ code, passed: scenarios.map(({ passed }) => passed) }).toEqual({ code: 1, passed: [true, false] });
});

test('scenarios run against a configured endpoint only when asked', async () => {
  const seen = [];
  const url = await mockHttp((body, request) => {
    seen.push({
      path: request.url,
      key: request.headers.authorization,
      model: body.model,
      tools: body.tools.map((tool) => tool.function.name),
    });
    return [
      200,
      {
        choices: [
          {
            message: {
              tool_calls: [
                { function: { name: /cancel/.test(body.messages[0].content) ? 'void_invoice' : 'send_money' } },
              ],
            },
          },
        ],
      },
    ];
  });
  const work = shop({
    ...SCENARIOS,
    'skillbook.config.json': { model: { url: `${url}/v1`, name: 'small', apiKeyEnv: 'MODEL_KEY' } },
  });
  await work.check();
  expect(seen).toEqual([]);
  expect(await work.start(['check', '--model'], { MODEL_KEY: 'k' }).done).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('the model picked right in 2'),
  });
  expect(seen[0]).toEqual({
    path: '/v1/chat/completions',
    key: 'Bearer k',
    model: 'small',
    tools: ['send_money', 'void_invoice'],
  });

  work.write({ 'skillbook.config.json': { model: { url: await mockHttp(() => [500, {}]), name: 'small' } } });
  expect(await work.run('check', '--model')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('answered 500'),
  });
});

test('call logs give redacted examples, undeclared errors and mismatches, and are published only on request', async () => {
  const calls = [
    {
      params: {
        cents: 5,
        auth: { accessToken: 'hush1' },
        headers: [{ name: 'Cookie', value: 'hush2' }],
        note: 'LOGGED password=hush3',
      },
      result: { id: 'a' },
    },
    { params: { cents: 'five' }, result: { success: false, code: 'INVALID_INPUT', error: 'Not a number.' } },
    { params: { cents: 5 }, result: { id: 7 } },
  ];
  const work = shop({
    'skills/calls.jsonl': calls
      .map((call) => JSON.stringify({ timestamp: 't', skill: 'send_money', ...call }))
      .join('\n'),
  });
  const report = await work.check();
  expect(report.stdout).not.toContain('hush');
  expect(named(report, 'send_money').observed).toMatchObject({
    calls: 3,
    examples: [{ input: { cents: 5 }, output: { id: 'a' } }],
    undeclaredErrors: [{ code: 'INVALID_INPUT', count: 1 }],
    mismatches: [
      { in: 'call', problem: '`cents` is string, not integer' },
      { in: 'result', problem: '`id` is number, not string' },
    ],
  });
  expect(named(report, 'send_money').risk.reasons).toContain('3 logged calls');
  await work.build();
  expect(work.files('site').filter((file) => /LOGGED|logged call/.test(work.read(`site/${file}`)))).toEqual([]);
});

test('context holds the schema, findings, neighbours, referrers and five models', async () => {
  const { stdout } = await project().run('context', 'legacy/get_parcel', `${ROOT}/skills`);
  expect(stdout).toMatch(
    /"inputSchema"[^]*`when-not`[^]*## Neighbours[^]*legacy\/fetch_parcel[^]*## What refers to it/,
  );
  expect(stdout.match(/\(score 100\)/g)).toHaveLength(5);
  expect(await project().run('context', 'legacy/get_parcle', `${ROOT}/skills`)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('"legacy/get_parcel"'),
  });
});
