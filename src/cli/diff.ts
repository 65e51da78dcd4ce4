import { resolve } from 'node:path';
import { checkCatalog } from '../check/index.ts';
import type { Report } from '../model/report.ts';
import { formatDiffMarkdown, formatDiffText } from '../report/diff/format.ts';
import { diffReports } from '../report/diff/index.ts';
import { loadEarlier } from '../report/publish.ts';
import { projectConfig, type ProjectOptions } from './project.ts';
import { painterFor, print, printJson } from './terminal.ts';

export async function run(
  oldPath: string,
  newPath: string,
  options: ProjectOptions & { format: string },
): Promise<number> {
  const config = await projectConfig(options);
  const reportOf = async (path: string): Promise<Report> =>
    checkCatalog(await loadEarlier(resolve(path), config), config);
  const diff = diffReports(await reportOf(oldPath), await reportOf(newPath));
  if (options.format === 'json') printJson(diff);
  else
    print(options.format === 'markdown' ? formatDiffMarkdown(diff) : formatDiffText(diff, painterFor(process.stdout)));
  return diff.summary.breaking > 0 ? 1 : 0;
}
