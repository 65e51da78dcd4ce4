import { resolve } from 'node:path';
import type { Catalog } from '../model/catalog.ts';
import type { Config } from '../model/config.ts';
import { failOnErrors } from '../model/diagnostic.ts';
import { loadConfig } from '../read/config.ts';
import { loadCatalog } from '../read/load.ts';
import { logDiagnostics } from './terminal.ts';

export interface ProjectOptions {
  config?: string;
  runModules?: boolean;
}

/** Wrong usage that only the command itself can see. It exits 2. */
export class UsageError extends Error {}

export async function projectConfig(options: ProjectOptions, cwd = process.cwd()): Promise<Config> {
  const config = await loadConfig(options.config, cwd);
  return options.runModules ? { ...config, runModules: true } : config;
}

/** Paths on the command line are relative to where it was typed, even when the config lives elsewhere. */
export function fromHere(paths: string[], config: Config): string[] {
  return config.root === process.cwd() ? paths : paths.map((path) => resolve(path));
}

/** For commands that need a whole catalog: errors stop them, and warnings are logged. */
export async function loadProject(
  paths: string[],
  options: ProjectOptions,
): Promise<{ config: Config; catalog: Catalog }> {
  const config = await projectConfig(options);
  const catalog = await loadCatalog(fromHere(paths, config), { config });
  failOnErrors(catalog.diagnostics);
  logDiagnostics(catalog.diagnostics);
  return { config, catalog };
}
