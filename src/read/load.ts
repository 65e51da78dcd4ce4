import { resolve } from 'node:path';
import type { Catalog } from '../model/catalog.ts';
import type { Config } from '../model/config.ts';
import { type Diagnostic, hasErrors, toDiagnostic } from '../model/diagnostic.ts';
import { count } from '../model/wording.ts';
import { assemble } from './assemble.ts';
import { checkCatalogSize, type Found } from './context.ts';
import { discover, type SourceFile } from './discover.ts';
import { displayPath } from './paths.ts';
import { fileStamp } from './file-stamp.ts';
import { readFile } from './read-file.ts';

interface FileResult {
  found: Found;
  fields: number;
  recognised: boolean;
}

/** Lets a long-running process read again only the files that changed. */
export type FileCache = Map<string, FileResult & { stamp: string }>;

export interface LoadOptions {
  config?: Config;
  cache?: FileCache | undefined;
  /** An overlay or a scenario that names no item gets a warning instead of an error. */
  lenient?: boolean;
}

/** The paths given, else the config's sources, else `skills/`; and the config's overlays, scenarios and logs. */
export function sourcePaths(paths: string[], config: Config): string[] {
  const sources = paths.length > 0 ? paths : (config.sources ?? ['skills']);
  return [...sources, ...(config.overlays ?? []), ...(config.scenarios ?? []), ...(config.callLogs ?? [])];
}

async function readCached(source: SourceFile, config: Config, cache: FileCache | undefined): Promise<FileResult> {
  const stamp = cache ? fileStamp(source.path) : '';
  const known = cache?.get(source.path);
  if (known?.stamp === stamp) return known;
  const { context, recognised } = await readFile(source, config);
  const result = { found: context.found, fields: context.fields, recognised };
  if (!context.readsOtherFiles) cache?.set(source.path, { ...result, stamp });
  return result;
}

/** Reads definitions. Faults in them never throw: they come back as the catalog's diagnostics. */
export async function loadCatalog(
  paths: string | string[] = [],
  { config = { root: process.cwd() }, cache, lenient = false }: LoadOptions = {},
): Promise<Catalog> {
  const inputs = sourcePaths([paths].flat(), config);
  const { files, diagnostics } = await discover(inputs, config.root, config.exclude);
  const results: FileResult[] = [];
  let [items, fields] = [0, 0];
  for (const source of files) {
    const result = await readCached(source, config, cache);
    try {
      checkCatalogSize((items += result.found.items.length), (fields += result.fields));
    } catch (error) {
      if (!hasErrors(result.found.diagnostics)) diagnostics.push(toDiagnostic(error, source.file));
      diagnostics.push(...result.found.diagnostics);
      break;
    }
    results.push(result);
  }
  const read = results.filter(({ recognised }) => recognised).length;
  const skipped = results.filter(({ recognised, found }) => !recognised && !hasErrors(found.diagnostics)).length;
  const catalog = assemble(
    results.map(({ found }) => found),
    diagnostics,
    { read, skipped },
    lenient,
  );
  if (catalog.items.length === 0 && !hasErrors(catalog.diagnostics)) {
    catalog.diagnostics.push(
      nothingFound(displayPath(resolve(config.root, inputs[0] ?? '.'), config.root), catalog.files.skipped),
    );
  }
  return catalog;
}

function nothingFound(file: string, skipped: number): Diagnostic {
  const message = `No definitions were found${skipped > 0 ? ` (${count(skipped, 'file')} skipped)` : ''}.`;
  return {
    severity: 'error',
    file,
    line: 1,
    message,
    hint: 'Name a file or folder that holds some, or run `skillbook init` for an example.',
  };
}
