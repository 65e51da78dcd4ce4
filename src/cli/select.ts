import { createRanker } from '../check/selection/ranker.ts';
import { LEXICAL_NOTICE } from '../check/selection/scenarios.ts';
import { terminalLine } from '../report/escape.ts';
import { loadProject, type ProjectOptions } from './project.ts';
import { log, print, printJson } from './terminal.ts';

export async function run(
  request: string,
  paths: string[],
  options: ProjectOptions & { format: string; limit: number },
): Promise<number> {
  const { catalog } = await loadProject(paths, options);
  const picks = createRanker(catalog.items)(request).slice(0, options.limit);
  if (options.format === 'json') printJson(picks);
  else
    print(
      `${picks.map(({ id, score }) => `${score.toFixed(2).padStart(7)}  ${terminalLine(id)}`).join('\n') || 'No item shares a word with the request.'}\n`,
    );
  log(LEXICAL_NOTICE);
  return 0;
}
