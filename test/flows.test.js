import { expect, test } from 'vitest';
import { itemOf, named, project, ROOT } from './support/project.js';

const invoke = {
  title: 'close-ticket-in-deskly',
  $comment: 'Closes a ticket in Deskly.',
  type: 'object',
  properties: { how: { enum: ['solved', 'spam'], description: "'solved' thanks the customer, 'spam' blocks them." } },
};
const result = { title: 'close-ticket-in-deskly-result', type: 'object', properties: { closed: { type: 'boolean' } } };

test.each(
  Object.entries({
    'bare schemas in two files': { 'desk/in.json': invoke, 'desk/out.json': result },
    'bare schemas in one file': { 'desk.json': [result, invoke] },
    'a list under flows': {
      'desk.json': { flows: [{ name: 'Close ticket', description: 'For people.', schemas: { invoke, result } }] },
    },
    'code whose imports are not installed': {
      'desk/schemas.ts': `export const invoke = ${JSON.stringify(invoke)};`,
      'desk/close.ts': `import { flow } from '@prismatic-io/spectral';\nimport { invoke } from './schemas';\nthrow new Error('ran');\nexport const close = flow({ name: 'Close ticket', stableKey: 'k', isAgentFlow: true, schemas: { invoke, result: ${JSON.stringify(result)} }, onExecution: async () => ({}) });`,
    },
  }),
)('%s', async (_form, files) => {
  expect(await itemOf(files)).toMatchObject({
    id: 'desk/close-ticket-in-deskly',
    kind: 'flow',
    description: invoke.$comment,
    parameters: [{ path: 'how', enumMeanings: ['thanks the customer', 'blocks them'] }],
    resultFields: [{ path: 'closed' }],
  });
});

test('a result schema without its flow is an error', async () => {
  const { diagnostics } = await project({
    'a.json': [invoke, { ...result, title: 'close-tickets-in-deskly-result' }],
  }).report();
  expect(diagnostics).toMatchObject([{ severity: 'error', hint: expect.stringContaining(result.title) }]);
});

test('the facts at a glance, and the two halves of a pair', async () => {
  const report = await project().report(`${ROOT}/skills/invoicing.yaml`);
  const [draft, final] = [
    named(report, 'create-draft-invoice-in-ledgerly'),
    named(report, 'finalize-invoice-in-ledgerly'),
  ];
  expect(final.flowFacts).toEqual({
    system: 'Ledgerly',
    prerequisites:
      'Use it once finance has approved the amount. Requires a draft from create-draft-invoice-in-ledgerly.',
    sideEffects: 'Locks a draft invoice in Ledgerly, and emails it to the merchant.',
    repeatSafety: 'This cannot be undone.',
    doesNot: 'It does not issue credit notes.',
  });
  expect(draft.links).toContainEqual(expect.objectContaining({ type: 'pair', direction: 'out', target: final.id }));
  expect(final.links).toContainEqual(expect.objectContaining({ type: 'pair', direction: 'in', target: draft.id }));
});
