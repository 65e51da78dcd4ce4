import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';

/** Marks a folder as a built site, and lists the files that the build wrote. */
export const SITE_MARKER = '.skillbook';

export function displayPath(path: string, from: string): string {
  return relative(from, path).split(sep).join('/') || '.';
}

/** Follows links in as much of the path as exists. */
export function realPath(path: string): string {
  if (existsSync(path)) return realpathSync(path);
  return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
}

/** True for the folder itself too. Links are followed, so one cannot lead out unnoticed. */
export function isInside(folder: string, path: string): boolean {
  const route = relative(realPath(folder), realPath(path));
  return route !== '..' && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}
