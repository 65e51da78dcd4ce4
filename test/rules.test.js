import { describe, expect, test } from 'vitest';
import { rules } from '../dist/index.js';
import { confusion, MEASURED, ownCases } from '../eval/rules.js';
import { checkOf, named, project, statusOf, toolOf } from './support/project.js';

describe.each(rules.map((rule) => [rule.id, rule]))('%s', (id, { poor, good, group }) => {
  async function checksOf(sample) {
    const { items, diagnostics } = await project(
      typeof sample === 'string' ? { 'sample.yaml': sample } : sample,
    ).report();
    expect(diagnostics).toEqual([]);
    return items.flatMap((item) => checkOf(item, id) ?? []);
  }

  test('flags its poor example, with evidence and a fix', async () => {
    expect(await checksOf(poor)).toContainEqual(
      expect.objectContaining({
        status: expect.stringMatching(/fail|undeclared/),
        evidence: expect.stringMatching(/\w/),
        fix: expect.stringMatching(/\w/),
      }),
    );
  });

  test('accepts its good example', async () => {
    expect((await checksOf(good)).map(({ status }) => status)).toEqual(group === 'smells' ? [] : ['pass']);
  });
});

test.each(MEASURED)('%s agrees with every written case', async (rule) => {
  const { hits, falseAlarms, misses } = confusion([...(await ownCases('dev')), ...(await ownCases('test'))], rule);
  expect({ falseAlarms, misses }).toEqual({ falseAlarms: [], misses: [] });
  expect(hits).toBeGreaterThan(5);
});

test.each([
  'Use this when needed. Do not use otherwise. Returns the result.',
  'This tool gets the order. Use this tool when you need to get the order. Do not use it when it is not appropriate. Returns the order data.',
  'A powerful, comprehensive tool. Ideal for various tasks. Not for other purposes. The response contains relevant information.',
  'Gets an order.\n<usecase>When the user asks for it.</usecase>\nWhen not to use:\n- Other cases\nReturns:\n  The output.',
])('filler earns nothing: %j', async (description) => {
  const item = await toolOf({ description });
  expect(item.checks.filter(({ status }) => status === 'pass')).toEqual([]);
  expect(item.score).toBe(0);
});

test.each([
  ['when-to-use', 'Call this once you have an order id.'],
  ['when-to-use', 'Examples:\n- user_input: `Where has my parcel got to?`'],
  ['when-to-use', 'If a buyer disputes a charge, you *must* always call this function.'],
  ['when-not', 'Only unpaid orders can be changed.'],
  ['when-not', 'Do not use it for updates.'],
  ['returns', 'Returns the updated order.'],
  ['returns', 'Returns:\n    DataFrame:\n        One row for each line, with its price.'],
  ['returns', ':returns: the buyer and the total'],
  ['returns', 'Retrieves all of it, including:\n- the buyer\n- the total'],
  ['when-to-use', 'It is quick. Typical use cases: refund disputes, chargeback evidence.'],
  ['when-to-use', 'Should be called at the start of a support conversation.'],
  ['when-to-use', 'Needed before any refund can be issued.'],
  ['when-not', 'Avoid it for archived orders.'],
  ['when-not', 'Wholesale orders are handled elsewhere.'],
  ['when-not', 'Excludes cancelled orders.'],
  ['when-not', "Refunds can't be looked up this way."],
  ['when-not', 'It is quick. Out of scope: marketplace sales.'],
  ['returns', 'It is quick. Response fields: status, total, currency.'],
  ['returns', 'Resolves to the order with its line items.'],
  ['purpose', 'Fishes a purchase out of the ledger.'],
])('%s passes on %j', async (rule, text) => {
  expect(
    statusOf(await toolOf({ description: rule === 'purpose' ? text : `Reads a purchase.\n\n${text}` }), rule),
  ).toBe('pass');
});

test.each([
  ['when-to-use', "Adds it to the current user's pending review queue."],
  ['when-not', 'Never reply with just a summary.'],
  ['when-not', 'Avoid: slashes and quotes in the id.'],
  ['returns', 'Result: the output.'],
  ['returns', 'Returns 404 if it was deleted.'],
  ['returns', 'Returns at most 30 results per page.'],
])('%s fails on %j', async (rule, text) => {
  expect(statusOf(await toolOf({ description: `Reads a purchase. ${text}` }), rule)).toBe('fail');
});

test.each([
  [
    'hidden-side-effects',
    { description: 'Lists mentions, requests and updates on issues.', annotations: { readOnlyHint: true } },
  ],
  ['hedging', { description: 'You may retry, and it may help.' }],
  ['broken-link', { description: 'For older rows, use start_date instead.', parameters: { start_date: 'string' } }],
  [
    'secret',
    {
      parameters: {
        page_token: { type: 'string', default: 'first-page' },
        password: { type: 'string', examples: ['<password>'] },
      },
    },
  ],
])('%s does not fire on its near miss', async (rule, tool) => {
  expect(checkOf(await toolOf(tool), rule)).toBeUndefined();
});

test.each([
  "Required for 'add' and 'edit', 'move'.",
  'A colour, such as "red" or "blue".',
  'The owner (user or organisation).',
])('%j lists no fixed choices', async (description) => {
  expect(statusOf(await toolOf({ parameters: { value: { type: 'string', description } } }), 'param-enums')).toBe(
    'pass',
  );
});

test.each([
  '根据订单号查询订单的状态和物流信息。',
  'Obtiene el estado de un pedido con su número.',
  'Liefert den Status einer Bestellung und die Sendungsnummer.',
])('%s keeps its structural checks', async (description) => {
  const item = await toolOf({ description, parameters: { q: 'string' } });
  for (const rule of ['purpose', 'when-to-use', 'when-not', 'returns'])
    expect(checkOf(item, rule)).toMatchObject({
      status: 'not-applicable',
      evidence: expect.stringContaining('not in English'),
    });
  expect(statusOf(item, 'param-names')).toBe('fail');
});

test('the score is passes over applicable checks, and a smell is one more failure', async () => {
  const { score, tally, checks } = await toolOf({ description: 'Reads one purchase from the ledger.' });
  expect(
    checks.filter(({ status }) => status !== 'not-applicable').map(({ rule, status }) => `${rule} ${status}`),
  ).toEqual([
    'purpose pass',
    ...['when-to-use', 'when-not', 'returns'].map((rule) => `${rule} fail`),
    ...['error-guidance', 'error-shape', 'result-structured', 'result-consistent'].map((rule) => `${rule} undeclared`),
    'description-length fail',
  ]);
  expect({ score, tally }).toEqual({ score: 11, tally: { passed: 1, applicable: 9 } });
});

test('look-alikes get the sentence that tells them apart, and siblings from one template do not', async () => {
  const tool = (name, description, parameters = {}) => ({ name, description, parameters });
  const report = await project({
    'a.json': [
      tool('get_member', 'Gets a club member record from the register.', { member_id: 'string' }),
      tool('fetch_member', 'Fetches a club member record from the register.', { email: 'string' }),
      ...['coach', 'pitch'].map((noun) =>
        tool(`create_${noun}`, `Creates a ${noun} in the main club register of the current league season.`),
      ),
    ],
  }).report();
  expect(checkOf(named(report, 'get_member'), 'look-alike').fix).toBe(
    'Add: "Use fetch_member instead when you have email."',
  );
  expect(checkOf(named(report, 'create_coach'), 'look-alike')).toBeUndefined();
});

test('a call to make first is a prerequisite at both ends, and no alternative', async () => {
  const report = await project({
    'a.json': [
      { name: 'pay_cart', description: 'Pays. Call ``open_cart`` first.' },
      { name: 'open_cart', description: 'Opens.' },
    ],
  }).report();
  expect(named(report, 'pay_cart')).toMatchObject({
    insteadUse: [],
    links: [{ type: 'prerequisite', direction: 'out', target: 'a/open_cart' }],
  });
  expect(named(report, 'open_cart').links).toMatchObject([{ type: 'prerequisite', direction: 'in' }]);
});

test.each([
  ['If the order is paid, use refund_order instead.', 'the order is paid'],
  ['For paid orders, see `refund_order`.', 'for paid orders'],
  ['Use refund_order when money has moved.', 'money has moved'],
  ['Do not use for paid orders; use "refund_order" instead.', 'for paid orders'],
  ['Not for paid orders. Use refund_order.', 'for paid orders'],
  ['For paid orders, refund_order is quicker.', 'for paid orders'],
  ['Paid orders are handled by refund_order.', 'for paid orders'],
  ['Already paid? Use refund_order.', 'Already paid'],
  ['DEPRECATED: use refund_order.', 'always: this one is deprecated'],
])('the condition of %j', async (text, when) => {
  const report = await project({
    'a.json': [
      { name: 'void_order', description: `Voids a sale. ${text}` },
      { name: 'refund_order', description: 'Refunds.' },
    ],
  }).report();
  expect(named(report, 'void_order').insteadUse).toEqual([{ target: 'a/refund_order', when }]);
});

test('a credential is in no output', async () => {
  const key = ['sk', 'live', 'A1b2C3d4E5f6G7h8'].join('_');
  const work = project({
    'skills/a.json': [
      {
        name: 'pay',
        description: `Pays with ${key}.`,
        parameters: { key: { type: 'integer', default: key } },
        examples: [{ input: { password: 'tr0ub4dor' } }],
      },
    ],
  });
  for (const args of [
    ['check', '--all'],
    ['check', '--format', 'json'],
    ['export', '--to', 'mcp'],
    ['context', 'pay'],
  ]) {
    const { stdout } = await work.run(...args);
    expect(stdout).toContain('[redacted]');
    expect(stdout).not.toMatch(/A1b2C3|tr0ub4dor/);
  }
});

test.each([
  ['list_depots', 'Lists all depots.', {}, 'not-applicable'],
  ['list_depots', 'Returns the complete list of depots.', {}, 'not-applicable'],
  ['list_depots', 'Lists depots that are open on all days.', {}, 'undeclared'],
  ['list_depots', 'Lists all depots.', { limit: { type: 'integer' } }, 'undeclared'],
  ['search_depots', 'Searches all depots.', {}, 'undeclared'],
])('a list that is said to be whole needs no count: %s, %j, %j', async (name, description, properties, status) => {
  const item = await toolOf({ name, description, inputSchema: { type: 'object', properties } });
  expect(statusOf(item, 'result-metadata')).toBe(status);
});
