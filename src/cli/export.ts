import { resolve } from 'node:path';
import { viewFor } from '../link/audience.ts';
import { failOnErrors, InputError } from '../model/diagnostic.ts';
import { printable } from '../report/escape.ts';
import { type ExportFormat, exportItems } from '../report/exports/index.ts';
import { loadProject, type ProjectOptions } from './project.ts';
import { logDiagnostics, print, writeWhole } from './terminal.ts';

export async function run(
  paths: string[],
  options: ProjectOptions & { to: ExportFormat; out?: string; audience?: string },
): Promise<number> {
  const { config, catalog } = await loadProject(paths, options);
  const out = options.out && resolve(options.out);
  if (catalog.items.some(({ source }) => resolve(config.root, source.file) === out))
    throw new InputError(`${options.out} is one of the sources.`, 'Export to another file.');
  const view = options.audience === undefined ? undefined : await viewFor(options.audience, catalog, config);
  if (view && config.hiddenMentions !== 'redact') failOnErrors(view.mentions);
  const { text, warnings } = exportItems((view?.catalog ?? catalog).items, options.to);
  logDiagnostics(warnings);
  if (out) writeWhole(out, text);
  else print(printable(text));
  return 0;
}
