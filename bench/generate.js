// Makes catalogs of varied, realistic MCP tools. The same size always gives the same catalog.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const list = (text) => text.split(' ');
const VERBS = list('get list search create update delete archive export approve assign');
const QUALIFIERS = list(
  'draft shared recurring archived regional pending signed public internal scheduled imported overdue primary linked trial bulk external seasonal audited flagged merged partner mobile premium legacy',
);
const NOUNS = list(
  'invoice order customer ticket shipment contract employee project report payment product coupon warehouse supplier campaign lead meeting document comment webhook device policy claim booking course survey asset budget release incident vehicle lease recipe playlist patient permit grant tender voucher licence',
);
const PLACES = list('ledger workspace storefront directory archive portal registry dashboard');
const REASONS = list(
  'audit renewal complaint forecast handover migration dispute review onboarding refund inspection deadline',
);
const FIELDS = [
  ['limit', { type: 'integer', minimum: 1, maximum: 100, default: 20, description: 'How many records to return.' }],
  ['cursor', { type: 'string', description: 'The next_cursor of the previous page. Leave it out for the first page.' }],
  ['status', { type: 'string', enum: ['open', 'closed', 'on_hold'], description: 'Only records in this state.' }],
  ['owner_email', { type: 'string', format: 'email', description: 'The person responsible.' }],
  [
    'since',
    {
      anyOf: [{ type: 'string', format: 'date' }, { type: 'null' }],
      default: null,
      description: 'The earliest day, such as 2026-01-31.',
    },
  ],
  ['notify', { type: 'boolean', default: false, description: 'Whether to email the owner.' }],
  ['sort', { type: 'string', description: 'One of newest, oldest or name.' }],
  ['labels', { type: 'array', items: { type: 'string' }, description: 'Labels to match' }],
  [
    'range',
    {
      type: 'object',
      description: 'An amount range in cents.',
      properties: { low: { type: 'integer' }, high: { type: 'integer' } },
    },
  ],
  ['note', { type: 'string' }],
];

function generateTools(size) {
  let state = size;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const pick = (values) => values[Math.floor(random() * values.length)];
  const sometimes = (chance, text) => (random() < chance ? text : '');
  return Array.from({ length: size }, (_tool, index) => {
    const group = Math.floor(index / VERBS.length);
    const [verb, noun, qualifier] = [
      VERBS[index % VERBS.length],
      NOUNS[group % NOUNS.length],
      QUALIFIERS[Math.floor(group / NOUNS.length) % QUALIFIERS.length],
    ];
    const subject = `${qualifier} ${noun}`;
    const sibling = `${VERBS[(index + 1) % VERBS.length]}_${qualifier}_${noun}`;
    const description = [
      `${verb[0].toUpperCase()}${verb.slice(1)} a ${subject} in the ${pick(PLACES)}${sometimes(0.6, `, with its ${pick(NOUNS)} and ${pick(REASONS)} history`)}.`,
      sometimes(0.6, `Use this when someone prepares a ${pick(REASONS)} or asks about a ${pick(NOUNS)}.`),
      sometimes(0.35, `For a ${pick(REASONS)}, use ${sibling} instead.`),
      sometimes(0.5, `Returns the id, the owner and the ${pick(REASONS)} date.`),
      sometimes(
        0.12,
        `\n\nArgs:\n    note: A remark of up to 200 characters.\n\nRaises:\n    NOT_FOUND: If no ${subject} has this id. Search for it first.`,
      ),
    ];
    const id = [
      `${noun}_id`,
      { type: 'string', description: `The ${subject}, such as ${noun.slice(0, 3)}_${1000 + index}.` },
    ];
    const result = {
      type: 'object',
      properties: {
        id: { type: 'string', description: `The ${noun}.` },
        updated_at: { type: 'string', format: 'date-time' },
        total: { type: 'integer' },
      },
    };
    return {
      name: `${verb}_${qualifier}_${noun}`,
      description: description.filter(Boolean).join(' '),
      inputSchema: {
        type: 'object',
        properties: Object.fromEntries([id, ...FIELDS.filter(() => random() < 0.33)]),
        required: [id[0]],
      },
      ...(random() < 0.3 ? { outputSchema: result } : {}),
      annotations: { readOnlyHint: index % VERBS.length < 3, ...(verb === 'delete' ? { destructiveHint: true } : {}) },
    };
  });
}

/** Writes one file for each collection. */
export function writeCatalog(folder, size, perCollection) {
  const tools = generateTools(size);
  mkdirSync(folder, { recursive: true });
  for (let start = 0; start < size; start += perCollection) {
    writeFileSync(
      join(folder, `service-${start / perCollection + 1}.json`),
      JSON.stringify({ tools: tools.slice(start, start + perCollection) }, null, 2),
    );
  }
  return folder;
}
