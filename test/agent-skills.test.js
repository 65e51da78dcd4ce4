import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { project, statusOf } from './support/project.js';
import { brokenLinks } from './support/site.js';

test('an unquoted colon is read, with a warning', async () => {
  const { items, diagnostics } = await project({
    'kit/notes/SKILL.md':
      "---\nname: notes\ndescription: Drafts notes. Use when: it's release day\n  or later.\n---\nSteps.",
  }).report();
  expect(items).toMatchObject([
    { id: 'kit/notes', kind: 'agent-skill', description: "Drafts notes. Use when: it's release day or later." },
  ]);
  expect(diagnostics).toMatchObject([{ severity: 'warning', line: 3, message: expect.stringContaining('strict') }]);
});

test("bundled files are linked, and nothing outside the skill's folder is published", async () => {
  const work = project({
    'skills/private.txt': 'OUTSIDE-MARKER',
    'skills/notes/SKILL.md':
      '---\nname: notes\ndescription: Drafts notes.\n---\nSee [tone](references/my%20tone.md#voice), [up](../private.txt), [link](references/out.md) and [gone](gone.md).',
    'skills/notes/references/my tone.md': '# Voice\n\nPlain words. Back to [the skill](../SKILL.md).',
    'skills/notes/references/tools.json': [{ name: 'not_an_item', description: 'Part of the bundle.' }],
    'skills/notes/.env': 'OUTSIDE-MARKER',
  });
  symlinkSync('../../private.txt', work.path('skills/notes/references/out.md'));
  await work.build();
  const { items } = work.json('site/catalog.json');
  expect(items).toHaveLength(1);
  expect(statusOf(items[0], 'agent-skill-references')).toBe('fail');
  const [, target] = /href="\/([^"]+)#doc-voice"/.exec(work.read(`site/${items[0].url}index.html`));
  expect(work.read(`site/${target}index.html`)).toContain('Plain words.');
  expect(brokenLinks(work, 'site')).toEqual([]);
  expect(work.files('site').filter((file) => work.read(`site/${file}`).includes('OUTSIDE-MARKER'))).toEqual([]);
});
