import type { AstroIntegration } from 'astro';
import type { UserConfig } from '../model/config.ts';
import { loadConfig, resolveConfig } from '../read/config.ts';
import { createIntegration } from './create-integration.ts';

/** Settings here override those in `skillbook.config.*`. The output folder, base and site are Astro's own. */
export interface SkillbookOptions extends Omit<UserConfig, 'out' | 'base' | 'site'> {
  /** Publish only what this audience may see. */
  audience?: string;
  /** Add a page of changes since these sources or this catalog.json. */
  since?: string;
}

export default function skillbook({ audience, since, ...settings }: SkillbookOptions = {}): AstroIntegration {
  return createIntegration({
    audience,
    since,
    config: async (root) => ({ ...(await loadConfig(undefined, root)), ...resolveConfig(settings, root) }),
  });
}
