import { expect, test } from 'vitest';
import { itemOf, named, project, ROOT, statusOf } from './support/project.js';

const SECTIONS = {
  Purpose: 'Warns about the page.',
  Props:
    'tone | "calm" | "loud" | "calm" | Sets the colour\nlabel | string | required\nRead aloud first.\nonClose | (why: "x" | "y") => void | undefined | Fires on a | b.',
  'Anti-patterns': '- Do not stack them. They hide the page.\n- Never flash — it harms readers.',
  Composition: 'Can contain: Link, Button',
  Accessibility: 'Role: alert\nKeyboard:\n- Escape: Closes it',
  Examples:
    'Intent: Warn\nConfiguration: tone="loud"\nExpected DOM output:\n```html\n<p role="alert">\n  Hi\n</p>\n```',
};
const text = (heading) =>
  Object.entries(SECTIONS)
    .map(([title, body]) => `${heading(title)}\n${body}`)
    .join('\n\n');
const plain = text((title) => title.toUpperCase());

test.each(
  Object.entries({
    'plain headings': { 'a.txt': `Banner\n\n${plain}` },
    'Markdown headings in a page': {
      'a.md': `# Banner\n\nAn introduction.\n\n${text((title) => `## ${title}`)}\n\n## Changelog\n\nIntent: none`,
    },
    'bold headings in lower case': { 'a.md': `**Banner**\n\n${text((title) => `**${title.toLowerCase()}**`)}` },
    'a Figma file': {
      'a.json': {
        name: 'Kit',
        document: {},
        components: { 1: { key: 'v', name: 'Tone=Calm', description: '' } },
        componentSets: { 2: { key: 'k', name: 'Banner', description: plain } },
      },
    },
    'a Figma library': {
      'a.json': {
        status: 200,
        error: false,
        meta: { components: [{ key: 'k', node_id: '1:2', name: 'Banner', description: plain }] },
      },
    },
  }),
)('%s', async (_form, files) => {
  const { name, parameters, component } = await itemOf(files);
  expect(name).toBe('Banner');
  expect(parameters).toMatchObject([
    { path: 'tone', enum: ['calm', 'loud'], default: 'calm', description: 'Sets the colour' },
    { path: 'label', required: true, description: 'Read aloud first.' },
    { path: 'onClose', type: '(why: "x" | "y") => void', description: 'Fires on a | b.' },
  ]);
  expect(component).toMatchObject({
    antiPatterns: [
      { rule: 'Do not stack them.', reason: 'They hide the page.' },
      { rule: 'Never flash.', reason: 'it harms readers.' },
    ],
    composition: { canContain: ['Link', 'Button'] },
    accessibility: { role: 'alert', keyboardInteractions: [{ key: 'Escape', action: 'Closes it' }] },
    examples: [{ intent: 'Warn', configuration: 'tone="loud"', expectedDom: '<p role="alert">\n  Hi\n</p>' }],
  });
});

const MANIFEST = {
  schemaVersion: '1.0.0',
  modules: [
    {
      declarations: [
        { kind: 'class', name: 'Helper' },
        {
          kind: 'class',
          name: 'Dial',
          customElement: true,
          summary: 'Picks an angle.',
          attributes: [{ name: 'size', type: { text: "'s' | 'l'" }, default: "'s'", description: 'How\nwide | tall.' }],
          slots: [{ name: '', description: 'The label.' }],
          events: [{ name: 'x-turn', description: 'On: each step.' }],
          cssProperties: [{ name: '--ring' }],
        },
      ],
      exports: [{ kind: 'custom-element-definition', name: 'x-dial', declaration: { name: 'Dial' } }],
    },
  ],
};

test('a Custom Elements Manifest', async () => {
  expect(await itemOf({ 'kit/dist/custom-elements.json': MANIFEST })).toMatchObject({
    id: 'kit/x-dial',
    parameters: [{ path: 'size', enum: ['s', 'l'], default: 's' }],
    component: { slots: [{ name: '(default)' }], events: [{ name: 'x-turn' }], tokens: [{ name: '--ring' }] },
  });
});

test('a Storybook manifest', async () => {
  const props = {
    size: {
      required: false,
      tsType: {
        name: 'union',
        elements: [
          { name: 'literal', value: "'s'" },
          { name: 'literal', value: "'l'" },
        ],
      },
      defaultValue: { value: "'s'" },
    },
    label: { required: true, tsType: { name: 'string' } },
  };
  const components = {
    dial: {
      id: 'dial',
      name: 'Dial',
      description: 'Picks an angle.',
      reactDocgen: { props },
      stories: [{ name: 'Large', snippet: 'const Large = () => <Dial size="xl" />;' }],
    },
  };
  const item = await itemOf({ 'a.json': { v: 0, components } });
  expect(item).toMatchObject({
    name: 'Dial',
    parameters: [{ enum: ['s', 'l'], default: 's' }, { required: true }],
    component: { examples: [{ intent: 'Large' }] },
  });
  expect(statusOf(item, 'component-example-props')).toBe('fail');
});

test.each([
  ['figma', 'out.txt'],
  ['component-json', 'out.json'],
])('export --to %s reads back as the same components', async (format, file) => {
  const work = project({ 'in/banner.txt': `Banner\n\n${plain}`, 'in/custom-elements.json': MANIFEST });
  const sources = ['in', `${ROOT}/skills/ui`];
  expect((await work.run('export', ...sources, '--to', format, '--out', file)).code).toBe(0);
  const facts = ({ items }) => items.map(({ id, component, parameters }) => ({ id, component, parameters }));
  const before = facts(await work.check(...sources));
  expect(before).toHaveLength(5);
  expect(facts(await work.check(file))).toEqual(before);
});

test('text and JSON make one item, whose agent view is the text', async () => {
  const item = await itemOf({
    'banner.txt': `Banner\n\n${plain}`,
    'banner.json': { component: 'Banner', status: 'beta', purpose: SECTIONS.Purpose },
  });
  expect(item.component).toMatchObject({ status: 'beta', accessibility: { role: 'alert' } });
  expect(item.description).toContain(plain);
});

test('links run both ways, and props suggest only what the author missed', async () => {
  const report = await project().report(`${ROOT}/skills/ui`);
  const button = named(report, 'Button');
  expect(button.insteadUse).toEqual([{ target: 'ui/StatusBadge', when: expect.stringContaining('state') }]);
  expect(button.links).toContainEqual(
    expect.objectContaining({ type: 'contains', direction: 'in', target: 'ui/ShipmentCard' }),
  );
  expect(button.anticipated.map(({ prop }) => prop)).toEqual(['disabled']);
});
