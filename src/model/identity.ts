import { createHash } from 'node:crypto';
import type { Kind } from './item.ts';

export const KINDS: Record<Kind, { folder: string; label: string; plural: string }> = {
  skill: { folder: 'skills', label: 'skill', plural: 'skills' },
  flow: { folder: 'flows', label: 'flow', plural: 'flows' },
  component: { folder: 'components', label: 'component', plural: 'components' },
  'agent-skill': { folder: 'agent-skills', label: 'agent skill', plural: 'agent skills' },
  field: { folder: 'fields', label: 'field', plural: 'fields' },
  prompt: { folder: 'prompts', label: 'prompt', plural: 'prompts' },
  resource: { folder: 'resources', label: 'resource', plural: 'resources' },
};

const PLAIN_NAME = /^[a-z0-9][a-z0-9_-]{0,79}$/;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/;

export function digest(text: string, length: number): string {
  return createHash('sha256').update(text, 'utf16le').digest('hex').slice(0, length);
}

/**
 * A path segment that depends on this name alone, so adding an item never moves another.
 * The hash keeps `getUser` apart from `getuser` on file systems that ignore case.
 */
export function slug(name: string): string {
  if (PLAIN_NAME.test(name) && !WINDOWS_DEVICE.test(name)) return name;
  const readable = name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[^a-z0-9_]+/g, '-')
    .slice(0, 60);
  return [readable.replace(/^[-_]+|-+$/g, ''), digest(name, 8)].filter(Boolean).join('-');
}

export function itemUrl(kind: Kind, collection: string, key: string): string {
  return `${KINDS[kind].folder}/${slug(collection)}/${slug(key)}/`;
}

export function collectionUrl(collection: string): string {
  return `collections/${slug(collection)}/`;
}

export function isCallable(item: { kind: Kind }): boolean {
  return item.kind === 'skill' || item.kind === 'flow';
}
