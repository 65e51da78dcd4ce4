import type { Sample } from '../../rule.ts';

export function skillSample(
  frontMatter: string,
  body = 'Group the merged changes by area.',
  files: Record<string, string> = {},
): Sample {
  return { 'release-notes/SKILL.md': `---\n${frontMatter}\n---\n${body}`, ...files };
}

export const FRONT_MATTER = 'name: release-notes\ndescription: Drafts release notes from merged changes.';
