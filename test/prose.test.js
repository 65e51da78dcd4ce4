import { describe, expect, test } from 'vitest';
import { checkOf, named, project, statusOf, toolOf } from './support/project.js';

const after = (text) => toolOf({ description: `Reads a purchase. ${text}`, parameters: { order_id: 'string' } });

describe.each([
  [
    'when-to-use',
    [
      'Poll this after starting a refund.',
      'Required before cancelling orders.',
      'Comes in handy when a buyer has lost the receipt.',
      'If a buyer mentions a missing parcel, look it up here.',
      'This is the only way to see a gift message.',
      'It is quick and can help with chargeback disputes.',
      'Use this single call to prepare a reply to a complaint.',
      'A lighter alternative to the full export for spot checks.',
      'Args: order_id: As on the receipt. Use this when a buyer disputes a charge.',
    ],
    [
      'Best if combined with the ledger export.',
      'Returns the receipt number; use it as the subject of your reply.',
      'Call once per order.',
      'Use this before getting the order.',
      'IMPORTANT FOR ASSISTANTS: keep replies short.',
      'It answers at once rather than waiting for the warehouse.',
    ],
  ],
  [
    'when-not',
    [
      'Retail only.',
      'Scope: the current season only.',
      'Sandbox-only.',
      'Can only open purchases made in the shop.',
      'This is not a courier tracker.',
      'The shop API does not expose gift messages.',
      'Marketplace sales cannot be traced.',
      'Card numbers are never returned.',
      'Use it for retail sales, not wholesale.',
      'Under no circumstances use this tool for payroll.',
      'Only scans the current season, not the archive.',
      'Returns:\n  The buyer and the total.\n  Do not use this for payroll.',
    ],
    [
      'It does not change the ledger.',
      'The key stays in the vault and never leaves the building.',
      'Use this when you know the receipt number but not the buyer.',
      'Do not include spaces in the number.',
      'By default, cancelled lines are excluded.',
      'Limitations: at most 50 lines.',
      'Reading is logged, and that cannot be undone.',
      'For other things, use something else instead.',
    ],
  ],
  [
    'returns',
    [
      'Each line includes its price and tax band.',
      '`partial` means that some lines were left out.',
      'Produces a summary of lines, taxes and discounts.',
    ],
    [
      'Returns:\n  A message indicating the result of the operation.',
      'It returns as soon as the warehouse has been asked.',
    ],
  ],
])('%s', (rule, passing, failing) => {
  test.each(passing)('passes on %j', async (text) => expect(statusOf(await after(text), rule)).toBe('pass'));
  test.each(failing)('fails on %j', async (text) => expect(statusOf(await after(text), rule)).toBe('fail'));
});

async function linksOf(description, [own, sibling] = ['get_order', 'list_orders']) {
  const report = await project({
    'a.json': [
      { name: own, description: `Reads a purchase. ${description}` },
      { name: sibling, description: 'Pages through purchases.' },
    ],
  }).report();
  return named(report, own);
}

test.each([
  ['For several purchases, use list_orders.', 'for several purchases'],
  ['For a season (spring/autumn), use `list_orders()`.', 'for a season (spring/autumn)'],
  ['For a whole season, you must use the list_orders tool.', 'for a whole season'],
  ['For a whole season we recommend using :func:`list_orders`.', 'for a whole season'],
  ['In case you lack a receipt, use `Shop.ListOrders` instead.', 'you lack a receipt'],
  ['Notes:\n1. Totals are in cents.\n2. Use list_orders for a whole season.', 'for a whole season'],
  ['Not for seasons; read those with list_orders.', 'for seasons'],
])('%j offers an alternative', async (description, when) => {
  const item = await linksOf(description);
  expect(item.insteadUse).toEqual([{ target: 'a/list_orders', when }]);
  expect(statusOf(item, 'when-not')).toBe('pass');
});

test.each([
  'Use list_orders to find receipt numbers.',
  'Always use list_orders to check the spelling.',
  'After reading, look at the total. If it is zero, use list_orders instead.',
  'Workflow:\n1. Read the purchase\n   - Use list_orders for the rest of the season',
  'Not for:\n× Payroll\n→ Related: list_orders',
  'It never calls list_orders.',
])('%j offers none', async (description) => {
  const { insteadUse, links } = await linksOf(description);
  expect(insteadUse).toEqual([]);
  expect(links).toHaveLength(1);
});

test.each([
  [['GetOrder', 'ListOrders'], 'list_orders'],
  [['shop_get_order', 'shop_list_orders'], 'list_orders'],
  [['shop_read', 'shop_browse'], 'browse'],
  [['get_order', 'list_orders'], 'list_orders_tool'],
])('among %j, the text may write %s', async (names, written) => {
  const item = await linksOf(`For a whole season, use ${written} instead.`, names);
  expect(item.insteadUse).toMatchObject([{ target: `a/${names[1]}` }]);
  expect(checkOf(item, 'broken-link')).toBeUndefined();
});

const text = (description) => ({ type: 'string', description });
const oneOf = (...values) => ({ type: 'string', enum: values });

test.each([
  [true, 'Calls the shop.', { method: text('The HTTP method, e.g. GET, POST or DELETE') }],
  [
    true,
    'Looks after crates.',
    { subcommand: text('What to run: - pack: fills a crate - weigh: puts it on the scale') },
  ],
  [true, 'Looks after crates.\nActions:\n- pack: fills one\n- weigh: puts one on the scale', { action: 'string' }],
  [
    true,
    'Crate facts.\n- history: where it has been\n- contents: what it holds',
    { mode: oneOf('history', 'contents') },
  ],
  [false, 'Crate facts.\n- compact: one line\n- full: every field', { mode: oneOf('compact', 'full') }],
  [
    false,
    'Plans a route.\nArgs:\n  mode: How.\n    - van: by road\n    - barge: by canal',
    { mode: oneOf('van', 'barge') },
  ],
  [false, 'Loads a price list.', { mode: oneOf('create', 'update', 'upsert') }],
  [false, 'Runs shell commands (servers, watchers).', { command: text('Command to execute') }],
])('god-tool is %s for %j', async (fires, description, parameters) => {
  expect(checkOf(await toolOf({ description, parameters }), 'god-tool') !== undefined).toBe(fires);
});

test.each([
  ['pass', 'create_storage_bucket', 'Creates a new Simple Storage bucket.'],
  ['fail', 'create_storage_bucket', 'Creates a new Storage Bucket.'],
  ['pass', 'crates', 'Manage crates: list, create or delete.'],
  ['fail', 'get_crate', 'Start here if a packer asks about weights.'],
  ['fail', 'get_crate', 'GET /warehouse/crates/{id}'],
])('purpose is a %s for %s: %j', async (status, name, description) => {
  expect(statusOf(await toolOf({ name, description }), 'purpose')).toBe(status);
});

test.each([
  ['get_test_run', false],
  ['run_test', true],
  ['do_process_stuff', true],
])('generic-name on %s is %s', async (name, fires) => {
  expect(checkOf(await toolOf({ name }), 'generic-name') !== undefined).toBe(fires);
});
