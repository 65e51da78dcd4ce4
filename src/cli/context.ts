import { checkCatalog } from '../check/index.ts';
import { InputError } from '../model/diagnostic.ts';
import { Lookup } from '../read/lookup.ts';
import { contextPacker } from '../report/context-pack.ts';
import { loadProject, type ProjectOptions } from './project.ts';
import { print } from './terminal.ts';

export async function run(id: string, paths: string[], options: ProjectOptions): Promise<number> {
  const { config, catalog } = await loadProject(paths, options);
  const report = checkCatalog(catalog, config);
  const lookup = new Lookup(report.items);
  const item = lookup.find(id);
  if (!item) throw new InputError(`No one item has the id "${id}".`, lookup.hintFor(id));
  print(contextPacker(report)(item));
  return 0;
}
